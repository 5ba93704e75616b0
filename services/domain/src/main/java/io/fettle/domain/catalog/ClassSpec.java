package io.fettle.domain.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.Law;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.ageing.SeverityMapping;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.PmPrior;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.RunToFailure;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Warranty;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a planner says about a class of assets. Its law, costs and policy are those of the machine's own clock.
 *
 * @param meters those beside the main one
 * @param downtimeCostPerDay what 24 hours cost in which a machine cannot work
 * @param followActualCosts whether plans go by what its work has really cost, where enough of it has a price
 * @param adviceOnly whether its assets are kept by the baseline, with the policy's advice shown beside it
 * @param discountRatePerYear 0.08 for 8%, which a policy that can discount takes at the class's usual pace
 * @param name what pages call it, in place of the id that events know it by
 */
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
        @Nullable ServiceLimits limits,
        @Nullable Durations durations,
        @Nullable Tasks tasks,
        @Nullable Double leadTimeDays,
        @Nullable ZoneId timeZone,
        @Nullable RepairEffect repairEffect,
        @Nullable Double repairEffectiveness,
        @Nullable PmEffect pmEffect,
        @Nullable Learning learning,
        @Nullable Instant failuresRecordedSince,
        @Nullable SeveritySignal severity,
        @Nullable List<MeterSpec> meters,
        @Nullable VisitTerms visit,
        @Nullable List<ItemSpec> items,
        @Nullable FieldService fieldService,
        @Nullable ReturnCheck returnCheck,
        @Nullable Double downtimeCostPerDay,
        @Nullable ConditionSpec condition,
        @Nullable List<FaultRule> faultRules,
        @Nullable Boolean followActualCosts,
        @Nullable Boolean adviceOnly,
        @Nullable Ownership ownership,
        @Nullable Double discountRatePerYear,
        @Nullable String name) {
    public static final int MOST_METERS = 8;

    private static final double DAYS_A_YEAR = 365.25;
    private static final Pattern CURRENCY = Pattern.compile("[A-Z]{3}");

    /**
     * @param pmEffectiveness whether that of the PMs which report none is fitted
     * @param borrowFrom the class whose records help out while its own are thin
     */
    public record Learning(
            @Nullable Boolean fit,
            @Nullable Boolean risk,
            @Nullable Double riskShape,
            @Nullable Boolean pmEffectiveness,
            @Nullable String borrowFrom) {
        public Learning {
            Require.between("riskShape", riskShape, 1e-3, 1e6);
            Text.requireId("borrowFrom", borrowFrom);
        }
    }

    public ClassSpec {
        Text.requireId("name", name);
        requireCurrency(currency);
        requirePace(usageUnit, usagePerDay, maxUsagePerDay);
        Require.between("leadTimeDays", leadTimeDays, 0, 3650);
        Require.share("repairEffectiveness", repairEffectiveness);
        Require.notNegative("downtimeCostPerDay", downtimeCostPerDay);
        Require.share("discountRatePerYear", discountRatePerYear);
        if (failuresRecordedSince != null) {
            Event.requireCredible("failuresRecordedSince", failuresRecordedSince);
        }
        if (then != null
                && (policy.successor().isPresent() || policy.followedBy(then).equals(policy))) {
            throw new InvalidField("then", "goes only with a warranty policy that has none of its own");
        }
    }

    static void requirePace(UsageUnit unit, @Nullable Double usagePerDay, @Nullable Double maxUsagePerDay) {
        Require.positive("usagePerDay", usagePerDay);
        Require.positive("maxUsagePerDay", maxUsagePerDay);
        if (usagePerDay != null && usagePerDay > mostPerDay(unit, maxUsagePerDay)) {
            throw new InvalidField(
                    "usagePerDay",
                    "must not be above maxUsagePerDay, which is " + Figures.number(mostPerDay(unit, maxUsagePerDay)));
        }
    }

    /** Refuses a class whose parts do not fit together, or that lacks what one of its policies needs. */
    public void check() {
        check(policy);
        if (otherMeters().size() > MOST_METERS) {
            throw new InvalidField("meters", "must be at most " + MOST_METERS);
        }
        Set<String> ids = new HashSet<>();
        otherMeters().stream().filter(it -> !ids.add(it.id())).findFirst().ifPresent(it -> {
            throw new InvalidField("meters", "has " + Text.quoted(it.id()) + " twice");
        });
        requireMetersOf(this, MeterSpec.MAIN);
        FaultRules.check(this, Programme.of(allItems()));
        for (int i = 0; i < allItems().size(); i++) {
            ItemSpec item = allItems().get(i);
            try {
                requireMeter("meter", item.meterId());
                ClassSpec own = of(item);
                requireMetersOf(own, item.meterId());
                own.check(item.policy());
            } catch (InvalidField invalid) {
                throw new InvalidField(invalid.field(), invalid.problem() + " (item " + Text.quoted(item.id()) + ")")
                        .within("items[" + i + "]");
            }
        }
    }

    private void requireMetersOf(ClassSpec clock, String ownMeter) {
        for (ServiceLimits.OnMeter limit : clock.meterLimits()) {
            requireMeter("limits.meters", limit.meterId());
            if (limit.meterId().equals(ownMeter)) {
                throw new InvalidField(
                        "limits.meters", "names the meter that the ages count in; use limits.usage for that");
            }
        }
    }

    private void requireMeter(String field, String meterId) {
        if (!hasMeter(meterId)) {
            throw new InvalidField(
                    field,
                    "names " + Text.quoted(meterId) + ", which is no meter of the class; "
                            + Spelling.hint(
                                    meterId,
                                    otherMeters().stream().map(MeterSpec::id).toList()));
        }
    }

    public List<MeterSpec> otherMeters() {
        return requireNonNullElse(meters, List.of());
    }

    /** The one that its own ages count in. */
    public MeterSpec ownMeter() {
        return new MeterSpec("main", usageUnit, usagePerDay, maxUsagePerDay);
    }

    public Optional<MeterSpec> meter(String meterId) {
        return otherMeters().stream().filter(it -> it.id().equals(meterId)).findFirst();
    }

    public boolean hasMeter(String meterId) {
        return meterId.equals(MeterSpec.MAIN) || meter(meterId).isPresent();
    }

    public List<ItemSpec> allItems() {
        return requireNonNullElse(items, List.of());
    }

    /** Whether its jobs are planned as visits. */
    public boolean hasVisits() {
        return visit != null || !allItems().isEmpty();
    }

    /** False for a machine whose items are all that has a law or work. */
    public boolean hasOwnClock() {
        return allItems().isEmpty() || lifetime != null || policy.plansPms();
    }

    /** What is paid for a stop. */
    public double visitPrice() {
        return visit == null ? 0 : requireNonNullElse(visit.cost(), 0.0);
    }

    /** The same, with the cost of standing still through it. */
    public double visitCost() {
        return visitPrice() + (visit == null || visit.duration() == null ? 0 : downtimeOf(visit.duration()));
    }

    /** Its prices, each with the cost of standing still while that work is done. Plans and forecasts go by these. */
    public Costs wholeCosts() {
        Costs given = requireNonNullElse(costs, Costs.UNKNOWN);
        return downtimeCostPerDay == null
                ? given
                : new Costs(
                        withDowntime(given.repair(), JobKind.REPAIR),
                        withDowntime(given.pm(), JobKind.PM),
                        withDowntime(given.replacement(), JobKind.REPLACEMENT),
                        withDowntime(given.majorFailure(), JobKind.REPLACEMENT),
                        given.repairPerAge());
    }

    private @Nullable Double withDowntime(@Nullable Double price, JobKind kind) {
        return price == null ? null : Double.valueOf(Math.min(Require.LARGEST, price + standstillOf(kind)));
    }

    private double downtimeOf(Duration time) {
        return requireNonNullElse(downtimeCostPerDay, 0.0) * time.toSeconds() / 86_400;
    }

    /** Whether it, or any item, has a rule that its saving is measured against. */
    public boolean hasBaseline() {
        return baseline != null || allItems().stream().anyMatch(it -> it.baseline() != null);
    }

    /** The limits in its own usage and in months. */
    public @Nullable Limits ownLimits() {
        return limits == null ? null : limits.own().orElse(null);
    }

    public List<ServiceLimits.OnMeter> meterLimits() {
        return limits == null ? List.of() : requireNonNullElse(limits.meters(), List.of());
    }

    /** One of its items as a class of its own, which shares this one's currency, calendar and signal. */
    public ClassSpec of(ItemSpec item) {
        return on(meter(item.meterId()).orElseGet(this::ownMeter), item);
    }

    /** A class that counts that meter, and has no work of its own. */
    public ClassSpec on(MeterSpec meter) {
        return on(meter, ItemSpec.plain("meter", new RunToFailure(null)));
    }

    private ClassSpec on(MeterSpec meter, ItemSpec item) {
        return new ClassSpec(
                meter.unit(),
                currency,
                item.lifetime(),
                item.costs(),
                item.policy(),
                item.then(),
                meter.usagePerDay(),
                meter.maxUsagePerDay(),
                item.baseline(),
                item.limits(),
                item.durations(),
                item.tasks(),
                leadTimeDays,
                timeZone,
                item.repairEffect(),
                item.repairEffectiveness(),
                item.pmEffect(),
                item.learning() == null ? learning : item.learning(),
                failuresRecordedSince,
                severity,
                null,
                visit,
                null,
                fieldService,
                null,
                downtimeCostPerDay,
                item.condition(),
                item.faultRules(),
                item.followActualCosts() == null ? followActualCosts : item.followActualCosts(),
                adviceOnly,
                null,
                discountRatePerYear,
                null);
    }

    public static void requireCurrency(String currency) {
        if (!CURRENCY.matcher(currency).matches()) {
            throw new InvalidField("currency", "must be three capital letters, such as EUR");
        }
    }

    /** Plans a new asset, which shows at once, and not later on every asset, what this class lacks for that policy. */
    public void check(Policy wanted) {
        Policy whole = policyOf(wanted);
        if (discountRatePerYear != null
                && discountRatePerYear > 0
                && usagePerDay == null
                && !followsCalendar()
                && !whole.discounted(1).equals(whole)) {
            throw new InvalidField(
                    "usagePerDay", "is missing: it turns discountRatePerYear into a rate for each unit of usage");
        }
        // Any law will do to find a missing cost, while the class's own is still to be learned.
        Situation fresh = (lifetime == null ? withFit(new FittedLaw.Fitted(new Weibull(1, 1e6), null)) : this)
                .situation(AssetState.NEW, 1);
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

    /** What is assumed of a PM until more is learned, where the class leaves that to be learned and a PM removes a share of the wear. */
    public Optional<PmPrior> pmToLearn() {
        if (learning == null || !Boolean.TRUE.equals(learning.pmEffectiveness()) || !learnsLifetime()) {
            return Optional.empty();
        }
        PmEffect assumed = effectOfPm(null, 0);
        if (assumed instanceof PmEffect.Kijima1 recent) {
            return Optional.of(new PmPrior(Form.Pm.KIJIMA_1, recent.effectiveness()));
        }
        if (assumed instanceof PmEffect.Kijima2 whole) {
            return Optional.of(new PmPrior(Form.Pm.KIJIMA_2, whole.effectiveness()));
        }
        return Optional.of(new PmPrior(Form.Pm.KIJIMA_2, 1)).filter(it -> assumed instanceof PmEffect.Perfect);
    }

    /** Its duty signal, where the effect of that is to be fitted. */
    public Optional<SeveritySignal> dutyToLearn() {
        return Optional.ofNullable(severity).filter(it -> it.isLearned() && learnsLifetime());
    }

    /** The severity that a value of its duty signal stands for, or the stated one while no effect is known. */
    public double severityAt(@Nullable Double duty, double stated) {
        return duty == null || severity == null
                ? stated
                : severity.effect().map(it -> it.severityAt(duty)).orElse(stated);
    }

    /** This class with a fit's figures in place of those that it leaves to be learned. */
    public ClassSpec withFit(FittedLaw.Fitted fitted) {
        if (!learnsLifetime()) {
            return this;
        }
        // A fit from before an edit may have learned what the class now gives, or the effect of another signal.
        Optional<PmEffect> pms = Optional.ofNullable(fitted.pmEffect())
                .filter(it -> pmToLearn()
                        .filter(prior -> (prior.kind() == Form.Pm.KIJIMA_1) == it instanceof PmEffect.Kijima1)
                        .isPresent());
        Optional<SeveritySignal> duty = Optional.ofNullable(fitted.duty())
                .flatMap(it -> dutyToLearn()
                        .filter(own -> own.signal().equals(it.signal()))
                        .map(own -> own.with(new SeverityMapping.Learned(it.slope(), it.reference()))));
        return copy(
                fitted.lifetime(),
                costs,
                policy instanceof Warranty terms && pms.orElse(null) instanceof PmEffect.Kijima1 learned
                        ? new Warranty(
                                terms.horizon(),
                                learned.effectiveness(),
                                terms.costPerAgeRemoved(),
                                terms.costPerAge(),
                                terms.then())
                        : policy,
                repairEffectiveness == null ? fitted.repairEffectiveness() : repairEffectiveness,
                pms.orElse(pmEffect),
                duty.orElse(severity),
                learning,
                adviceOnly);
    }

    /** The same class at other prices. */
    public ClassSpec with(Costs other) {
        return copy(lifetime, other, policy, repairEffectiveness, pmEffect, severity, learning, adviceOnly);
    }

    /** The same class, kept by that policy and no longer by its baseline. */
    public ClassSpec following(Policy other) {
        return copy(lifetime, costs, other, repairEffectiveness, pmEffect, severity, learning, null);
    }

    public ClassSpec with(Learning other) {
        return copy(lifetime, costs, policy, repairEffectiveness, pmEffect, severity, other, adviceOnly);
    }

    private ClassSpec copy(
            @Nullable Lifetime law,
            @Nullable Costs prices,
            Policy rule,
            @Nullable Double ofRepairs,
            @Nullable PmEffect ofPms,
            @Nullable SeveritySignal duty,
            @Nullable Learning learns,
            @Nullable Boolean onlyAdvises) {
        return new ClassSpec(
                usageUnit,
                currency,
                law,
                prices,
                rule,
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
                ofRepairs,
                ofPms,
                learns,
                failuresRecordedSince,
                duty,
                meters,
                visit,
                items,
                fieldService,
                returnCheck,
                downtimeCostPerDay,
                condition,
                faultRules,
                followActualCosts,
                onlyAdvises,
                ownership,
                discountRatePerYear,
                name);
    }

    public boolean onlyAdvises() {
        return Boolean.TRUE.equals(adviceOnly);
    }

    /** The same class, where the machine's own clock, or that item, follows its actual costs or does not. */
    public ClassSpec followingActualCosts(@Nullable String itemId, boolean follows) {
        List<ItemSpec> changed = items == null
                ? null
                : items.stream()
                        .map(it -> it.followingActualCosts(
                                it.id().equals(itemId) ? follows : of(it).followsActualCosts(),
                                itemId == null ? follows : followsActualCosts()))
                        .toList();
        return new ClassSpec(
                usageUnit,
                currency,
                lifetime,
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
                repairEffectiveness,
                pmEffect,
                learning,
                failuresRecordedSince,
                severity,
                meters,
                visit,
                changed,
                fieldService,
                returnCheck,
                downtimeCostPerDay,
                condition,
                faultRules,
                itemId != null ? followActualCosts : follows ? Boolean.TRUE : null,
                adviceOnly,
                ownership,
                discountRatePerYear,
                name);
    }

    public boolean followsActualCosts() {
        return Boolean.TRUE.equals(followActualCosts);
    }

    /** What standing still through such a job costs. */
    public double standstillOf(JobKind kind) {
        return downtimeOf(durationOf(kind));
    }

    /** False where that policy plans without the cost of a PM or a repair, and the class gives none. */
    public boolean pricesAllOf(Policy wanted) {
        if (wanted instanceof RunToFailure) {
            Costs given = requireNonNullElse(costs, Costs.UNKNOWN);
            return lifetime == null
                    || (wanted.ignoresMinorFailures()
                            ? given.majorFailure() != null || given.replacement() != null
                            : given.repair() != null);
        }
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
                .or(() -> Optional.ofNullable(ownLimits()).map(Limits::rule));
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
        Policy whole = then == null ? chosen : chosen.followedBy(then);
        return discountRatePerYear == null || discountRatePerYear == 0 || (usagePerDay == null && !followsCalendar())
                ? whole
                : whole.discounted(Math.log1p(discountRatePerYear)
                        / (DAYS_A_YEAR * (followsCalendar() ? 1 : requireNonNull(usagePerDay))));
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
        return new Situation(lifetime, wholeCosts(), seen, severity).limitedTo(limits == null ? null : limits.usage());
    }

    /** The most usage that a day can hold, which is infinite where the class has no such bound. */
    public double mostPerDay() {
        return mostPerDay(usageUnit, maxUsagePerDay);
    }

    public double leadDays() {
        return requireNonNullElse(leadTimeDays, 14.0);
    }

    /** Empty where it gives none. */
    public Optional<Double> priceOf(JobKind kind) {
        Costs given = requireNonNullElse(costs, Costs.UNKNOWN);
        return Optional.ofNullable(
                switch (kind) {
                    case PM -> given.pm();
                    case REPAIR -> given.repair();
                    case REPLACEMENT -> given.replacement();
                    case CHECK, OTHER -> null;
                });
    }

    public Duration durationOf(JobKind kind) {
        return kind == JobKind.CHECK && returnCheck != null && returnCheck.duration() != null
                ? returnCheck.duration()
                : requireNonNullElse(durations, Durations.USUAL).of(kind);
    }

    public List<String> tasksOf(JobKind kind) {
        if (kind == JobKind.CHECK && returnCheck != null) {
            return requireNonNullElse(returnCheck.tasks(), List.of());
        }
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
        return lifetime == null ? new Weibull(1, 1) : lifetime;
    }

    private static double mostPerDay(UsageUnit unit, @Nullable Double given) {
        return requireNonNullElse(given, unit == UsageUnit.HOURS ? 24 : Double.POSITIVE_INFINITY);
    }
}
