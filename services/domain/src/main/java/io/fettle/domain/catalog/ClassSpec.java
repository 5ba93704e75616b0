package io.fettle.domain.catalog;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.Law;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a planner says about a class of assets. */
public record ClassSpec(
        UsageUnit usageUnit,
        String currency,
        @Nullable Lifetime lifetime,
        @Nullable Costs costs,
        Policy policy,
        @Nullable Policy then,
        @Nullable Double usagePerDay,
        @Nullable Double maxUsagePerDay,
        @Nullable FixedInterval baseline,
        @Nullable Limits limits,
        @Nullable Durations durations,
        @Nullable Tasks tasks,
        @Nullable Double leadTimeDays,
        @Nullable ZoneId timeZone,
        @Nullable RepairEffect repairEffect,
        @Nullable Double repairEffectiveness,
        @Nullable PmEffect pmEffect,
        @Nullable Learning learning,
        @Nullable Instant failuresRecordedSince,
        @Nullable SeveritySignal severity) {
    private static final Pattern CURRENCY = Pattern.compile("[A-Z]{3}");

    public record Learning(
            @Nullable Boolean fit,
            @Nullable Boolean risk,
            @Nullable Double riskShape) {
        public Learning {
            Require.between("riskShape", riskShape, 1e-3, 1e6);
        }
    }

    public ClassSpec {
        requireCurrency(currency);
        Require.positive("usagePerDay", usagePerDay);
        Require.positive("maxUsagePerDay", maxUsagePerDay);
        if (usagePerDay != null && usagePerDay > mostPerDay(usageUnit, maxUsagePerDay)) {
            throw new InvalidField(
                    "usagePerDay",
                    "must not be above maxUsagePerDay, which is "
                            + Figures.number(mostPerDay(usageUnit, maxUsagePerDay)));
        }
        Require.between("leadTimeDays", leadTimeDays, 0, 3650);
        Require.share("repairEffectiveness", repairEffectiveness);
        if (failuresRecordedSince != null) {
            Event.requireCredible("failuresRecordedSince", failuresRecordedSince);
        }
        if (then != null
                && (policy.successor().isPresent() || policy.followedBy(then).equals(policy))) {
            throw new InvalidField("then", "goes only with a warranty policy that has none of its own");
        }
    }

    public static void requireCurrency(String currency) {
        if (!CURRENCY.matcher(currency).matches()) {
            throw new InvalidField("currency", "must be three capital letters, such as EUR");
        }
    }

    /** Plans a new asset, which shows at once, and not later on every asset, what this class lacks for that policy. */
    public void check(Policy wanted) {
        Policy whole = policyOf(wanted);
        // Any law will do to find a missing cost, while the class's own is still to be learned.
        Situation fresh = (lifetime == null ? withFit(new Weibull(1, 1e6), null) : this).situation(AssetState.NEW, 1);
        whole.plan(fresh);
        whole.successor().ifPresent(next -> next.policy().plan(fresh));
    }

    public boolean learnsLifetime() {
        return learning == null || !Boolean.FALSE.equals(learning.fit());
    }

    public boolean learnsRisk() {
        return learning == null || !Boolean.FALSE.equals(learning.risk());
    }

    public Optional<Double> givenRiskShape() {
        return Optional.ofNullable(learning).map(Learning::riskShape);
    }

    /** The effect of repairs, where the class names one and leaves its effectiveness to be learned; else minimal. */
    public RepairEffect repairEffectToLearn() {
        return repairEffect != null && repairEffectiveness == null && !policy.ignoresMinorFailures()
                ? repairEffect
                : RepairEffect.MINIMAL;
    }

    /** This class with a fit's figures in place of those that it leaves to be learned. */
    public ClassSpec withFit(@Nullable Lifetime fitted, @Nullable Double fittedEffectiveness) {
        if (fitted == null || !learnsLifetime()) {
            return this;
        }
        return new ClassSpec(
                usageUnit,
                currency,
                fitted,
                costs,
                policy,
                then,
                usagePerDay,
                maxUsagePerDay,
                baseline,
                limits,
                durations,
                tasks,
                leadTimeDays,
                timeZone,
                repairEffect,
                repairEffectiveness == null ? fittedEffectiveness : repairEffectiveness,
                pmEffect,
                learning,
                failuresRecordedSince,
                severity);
    }

    /** False where that policy plans without the cost of a PM or a repair, and the class gives none. */
    public boolean pricesAllOf(Policy wanted) {
        return (wanted.needsLifetime() && !wanted.plansOneMission())
                || (costs != null && costs.pm() != null && costs.repair() != null);
    }

    /** Whether that policy must wait for a lifetime to be learned. */
    public boolean awaitsFit(Policy wanted) {
        return lifetime == null && wanted.needsLifetime();
    }

    /** The rule that assets are kept by meanwhile: the baseline, or else the limits. */
    public Optional<Policy> interimPolicy() {
        return Optional.<Policy>ofNullable(baseline)
                .or(() -> Optional.ofNullable(limits).map(Limits::rule));
    }

    public Optional<Law> law() {
        return Optional.ofNullable(lifetime)
                .map(it -> new Law(
                        it,
                        requireNonNullElse(repairEffect, RepairEffect.MINIMAL),
                        requireNonNullElse(repairEffectiveness, 0.0)));
    }

    /** The policy of an asset, which may have its own. */
    public Policy policyOf(@Nullable Policy own) {
        Policy chosen = requireNonNullElse(own, policy);
        return then == null ? chosen : chosen.followedBy(then);
    }

    /** Policies see wear at the severity that they plan for, that gained since the last action too. */
    public Situation situation(AssetState state, double severity) {
        double gained = severity == 1
                ? state.gainedSinceAction()
                : functionalAge(state.virtualAge(), severity)
                        - functionalAge(Math.max(0, state.virtualAge() - state.gainedSinceAction()), severity);
        var seen = new AssetState(
                state.age(),
                state.virtualAge(),
                state.sincePm(),
                state.hazardOffset(),
                state.riskFactor(),
                Math.max(0, gained));
        return new Situation(lifetime, requireNonNullElse(costs, Costs.UNKNOWN), seen, severity)
                .limitedTo(limits == null ? null : limits.usage());
    }

    /** The most usage that a day can hold, which is infinite where the class has no such bound. */
    public double mostPerDay() {
        return mostPerDay(usageUnit, maxUsagePerDay);
    }

    public double leadDays() {
        return requireNonNullElse(leadTimeDays, 14.0);
    }

    public Duration durationOf(JobKind kind) {
        return requireNonNullElse(durations, Durations.USUAL).of(kind);
    }

    public List<String> tasksOf(JobKind kind) {
        return tasks == null ? List.of() : tasks.of(kind);
    }

    public ZoneId zone() {
        return requireNonNullElse(timeZone, ZoneId.of("UTC"));
    }

    /** What a PM does to an asset of that age. An asset's own policy brings its own effect. */
    public PmEffect effectOfPm(@Nullable Policy own, double age) {
        return pmEffect != null && own == null
                ? pmEffect
                : policyOf(own).inForceAt(age).pmEffect();
    }

    /** 0 without a lifetime. */
    public double expectedFailures(AssetState state, double usage, double severity, double working) {
        return lifetime == null ? 0 : Ageing.expectedFailures(lifetime, state, usage, severity, working);
    }

    public boolean followsCalendar() {
        return usageUnit == UsageUnit.DAYS;
    }

    /** The state after more usage. Without a lifetime there is no law to weigh severity by, and wear equals usage. */
    public AssetState run(AssetState state, double usage, double severity) {
        return Ageing.run(wear(), state, usage, lifetime == null ? 1 : severity);
    }

    public double functionalAge(double virtualAge, double severity) {
        return Ageing.functionalAge(wear(), virtualAge, lifetime == null ? 1 : severity);
    }

    public AssetState repair(AssetState state) {
        return requireNonNullElse(repairEffect, RepairEffect.MINIMAL)
                .apply(state, requireNonNullElse(repairEffectiveness, 0.0));
    }

    /** The lifetime, or without one a law under which wear equals usage. */
    public Lifetime wear() {
        return requireNonNullElse(lifetime, new Weibull(1, 1));
    }

    private static double mostPerDay(UsageUnit unit, @Nullable Double given) {
        return requireNonNullElse(given, unit == UsageUnit.HOURS ? 24 : Double.POSITIVE_INFINITY);
    }
}
