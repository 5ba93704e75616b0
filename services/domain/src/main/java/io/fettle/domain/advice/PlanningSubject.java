package io.fettle.domain.advice;

import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.plan.Plan;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Optional;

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

    /** Its own policy, or else its class's, or what stands in for that until there is a lifetime. */
    public Policy lifelongPolicy() {
        Policy wanted = spec.policyOf(asset.policy());
        return awaitsFit() ? spec.interimPolicy().orElse(wanted) : wanted;
    }

    /** The same, but past a warranty the one that has taken over. */
    public Policy policy() {
        return lifelongPolicy().inForceAt(asset.state().age());
    }

    public boolean awaitsFit() {
        return spec.awaitsFit(spec.policyOf(asset.policy()));
    }

    /** The date by which the class's limit in months demands a service. */
    public Optional<Instant> limitDate() {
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
                && limitDate().or(() -> deadlineOf(policy())).isPresent();
    }

    public Itinerary itinerary() {
        return new Itinerary(asset, spec, typical, standing.flatMap(Plan::nextAction), now);
    }
}
