package io.fettle.platform.assetclass;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import io.fettle.platform.text.Figures;
import java.time.Duration;
import java.time.ZoneId;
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
        @Nullable Double leadTimeDays,
        @Nullable ZoneId timeZone,
        @Nullable RepairEffect repairEffect,
        @Nullable Double repairEffectiveness,
        @Nullable PmEffect pmEffect,
        @Nullable Learning learning) {
    private static final Pattern CURRENCY = Pattern.compile("[A-Z]{3}");

    /** How long each kind of job takes in the workshop. */
    public record Durations(
            @Nullable Duration pm,
            @Nullable Duration repair,
            @Nullable Duration replacement) {
        public Durations {
            requireJobLength("pm", pm);
            requireJobLength("repair", repair);
            requireJobLength("replacement", replacement);
        }

        private static void requireJobLength(String field, @Nullable Duration length) {
            if (length != null && (length.isNegative() || length.isZero() || length.toDays() > 365)) {
                throw new InvalidField(field, "must be above zero and at most 365 days");
            }
        }
    }

    public record Learning(
            @Nullable Boolean fit,
            @Nullable Boolean risk,
            @Nullable Double riskShape) {
        public Learning {
            Require.positive("riskShape", riskShape);
        }
    }

    public ClassSpec {
        if (!CURRENCY.matcher(currency).matches()) {
            throw new InvalidField("currency", "must be three capital letters, such as EUR");
        }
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
        if (then != null
                && (policy.successor().isPresent() || policy.followedBy(then).equals(policy))) {
            throw new InvalidField("then", "goes only with a warranty policy that has none of its own");
        }
    }

    /** Plans a new asset, which shows at once, and not later on every asset, what this class lacks for that policy. */
    public void check(Policy wanted) {
        Policy whole = policyOf(wanted);
        whole.plan(situation(AssetState.NEW, 1));
        whole.successor().ifPresent(next -> next.policy().plan(situation(AssetState.NEW, 1)));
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
    public double expectedFailures(AssetState state, double usage, double severity) {
        return lifetime == null ? 0 : Ageing.expectedFailures(lifetime, state, usage, severity);
    }

    public boolean followsCalendar() {
        return usageUnit == UsageUnit.DAYS;
    }

    /** The state after more usage. Without a lifetime there is no law to weigh severity by, and wear equals usage. */
    public AssetState run(AssetState state, double usage, double severity) {
        return Ageing.run(law(), state, usage, lifetime == null ? 1 : severity);
    }

    public double functionalAge(double virtualAge, double severity) {
        return Ageing.functionalAge(law(), virtualAge, lifetime == null ? 1 : severity);
    }

    public AssetState maintain(AssetState state, PmEffect effect, @Nullable Double effectiveness) {
        return effect.apply(law(), state, effectiveness);
    }

    public AssetState repair(AssetState state) {
        return requireNonNullElse(repairEffect, RepairEffect.MINIMAL)
                .apply(state, requireNonNullElse(repairEffectiveness, 0.0));
    }

    private Lifetime law() {
        return requireNonNullElse(lifetime, new Weibull(1, 1));
    }

    private static double mostPerDay(UsageUnit unit, @Nullable Double given) {
        return requireNonNullElse(given, unit == UsageUnit.HOURS ? 24 : Double.POSITIVE_INFINITY);
    }
}
