package io.fettle.domain.advice;

import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.asset.TrackedItem;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ServiceLimits;
import io.fettle.domain.plan.Plan;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.RunToFailure;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tracked asset as of now, with all that planning for it needs.
 *
 * @param standing its published plan, if that was made in this cycle and under these rules
 */
public record PlanningSubject(
        TrackedAsset asset, ClassSpec spec, Optional<MissionLog.Sketch> typical, Optional<Plan> standing, Instant now) {
    public PlanningSubject {
        asset = asset.projectedTo(now, spec);
    }

    /** Its own policy, or else its class's, or what stands in for that until there is a lifetime, or while it only advises. */
    public Policy lifelongPolicy() {
        Policy wanted = wantedPolicy();
        if (keepsToPresentRule()) {
            return spec.interimPolicy().orElse(new RunToFailure(wanted.ignoresMinorFailures()));
        }
        return awaitsFit() ? spec.interimPolicy().orElse(wanted) : wanted;
    }

    /** Its own policy, or else its class's, whether or not that is followed yet. */
    public Policy wantedPolicy() {
        return spec.policyOf(asset.policy());
    }

    /** Whether its class's policy only advises. An asset with a policy of its own follows that. */
    public boolean keepsToPresentRule() {
        return spec.onlyAdvises() && asset.policy() == null && spec.policy().needsLifetime();
    }

    /** The policy whose assumptions its costs go by: under a present rule, assets still wear and fail as their class's policy says. */
    public Policy costedPolicy() {
        return isCostedApart() ? wantedPolicy() : lifelongPolicy();
    }

    /** Whether that is another than the one which it follows. */
    public boolean isCostedApart() {
        return keepsToPresentRule() && !awaitsFit();
    }

    /** Whether the jobs of its present rule put in a new unit, as under a policy where any failure ends one. */
    public boolean presentRuleReplaces() {
        return keepsToPresentRule() && spec.baseline() != null && wantedPolicy().ignoresMinorFailures();
    }

    /** The same asset, were its class to follow the advice. */
    public PlanningSubject advised() {
        return new PlanningSubject(asset, spec.following(spec.policy()), typical, Optional.empty(), now);
    }

    /** The same, but past a warranty the one that has taken over. */
    public Policy policy() {
        return lifelongPolicy().inForceAt(asset.state().age());
    }

    public boolean awaitsFit() {
        return spec.awaitsFit(wantedPolicy());
    }

    /** One of its items, as a machine of its own. Empty where that item's ages cannot be derived. */
    public Optional<PlanningSubject> of(TrackedItem item) {
        return item.asset()
                .map(it -> new PlanningSubject(
                        it,
                        item.spec().onlyAdvises() && !spec.onlyAdvises()
                                ? item.spec().following(item.spec().policy())
                                : item.spec(),
                        item.clock().item().meter() == null ? typical : Optional.empty(),
                        standing.flatMap(plan -> plan.ofItem(item.id())),
                        now));
    }

    private Advice useOf(TrackedAsset counted, ClassSpec own) {
        return Advice.under(
                new RunToFailure(null),
                new PlanningSubject(counted, own.on(own.ownMeter()), Optional.empty(), Optional.empty(), now));
    }

    /** Its use at its usual pace and on its bookings, whatever its policy. */
    public Advice use() {
        return useOf(asset, spec);
    }

    /** When each of its limits on other meters passes, where that can be told. */
    public Stream<MeterDeadline> meterDeadlines() {
        return asset.others().limits().stream().flatMap(limit -> {
            Advice use = useOf(limit.meter().counted(), limit.meter().spec());
            TrackedAsset counted = use.subject().asset();
            boolean passed = counted.usage() >= limit.dueUsage() * (1 - 1e-11);
            return use
                    .outlook()
                    .dateOf(limit.dueUsage())
                    .or(() -> Optional.of(counted.pace().readAt()).filter(it -> passed))
                    .map(it -> new MeterDeadline(limit, it.truncatedTo(ChronoUnit.SECONDS), passed, use.perDay()))
                    .stream();
        });
    }

    /** The most of its own usage that may pass between services, with limits on other meters counted at the usual pace. */
    public Optional<Double> usageLimit(Optional<Double> perDay) {
        return Stream.concat(
                        Stream.ofNullable(spec.limits()).flatMap(it -> Stream.ofNullable(it.usage())),
                        meterDeadlines()
                                .flatMap(it -> it.days().flatMap(days -> perDay.map(rate -> rate * days)).stream()))
                .min(Double::compare);
    }

    /** The date by which a limit in months or on another meter demands a service. */
    public Optional<Instant> limitDate() {
        return Stream.concat(monthsLimitDate().stream(), meterDeadlines().map(MeterDeadline::at))
                .min(Instant::compareTo);
    }

    /** Whether this clock has run past one of its limits. */
    public boolean hasPassedLimit() {
        return usageToLimit().filter(it -> it <= 1e-9 * asset.usage()).isPresent()
                || monthsLimitDate().filter(it -> !it.isAfter(now)).isPresent()
                || meterDeadlines().anyMatch(MeterDeadline::passed);
    }

    /** What is left of its limit in its own usage. */
    public Optional<Double> usageToLimit() {
        return Optional.ofNullable(spec.limits())
                .map(ServiceLimits::usage)
                .map(it -> it - asset.state().sincePm());
    }

    /** The machine itself, or that item of it. */
    public Optional<PlanningSubject> clock(@Nullable String item) {
        return item == null ? Optional.of(this) : asset.others().item(item).flatMap(this::of);
    }

    public Optional<Instant> monthsLimitDate() {
        return Optional.ofNullable(spec.ownLimits()).flatMap(limits -> deadlineOf(limits.rule()));
    }

    public Optional<Instant> deadlineOf(Policy rule) {
        return rule.deadline(
                        asset.cycle().lifeStart().atZone(spec.zone()),
                        asset.cycle().start().atZone(spec.zone()))
                .map(ZonedDateTime::toInstant);
    }

    /** Whether a rule in months counts from a date that nobody has given. */
    public boolean monthsCountFromGuess() {
        return asset.cycle().dating() == Cycle.Dating.GUESSED
                && monthsLimitDate().or(() -> deadlineOf(policy())).isPresent();
    }

    public Itinerary itinerary() {
        return new Itinerary(asset, spec, typical, standing.flatMap(Plan::nextAction), now);
    }
}
