package io.fettle.domain.ownership;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.time.Days;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.ExpectedUse;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.domain.usage.Tracking;
import io.fettle.domain.wear.WearState;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.forecast.Budget;
import io.fettle.model.forecast.Horizon;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the maintenance of a full-service lease is expected to cost, with no margin and no damage. Four times in five, the real cost lies
 * between the figures that end in P10 and P90.
 *
 * @param assetId absent for a new machine of the class
 * @param usage over the whole term
 */
public record LeaseRate(
        @Nullable String assetId,
        String classId,
        String currency,
        UsageUnit usageUnit,
        String firstMonth,
        int months,
        double usage,
        double severity,
        double cost,
        double costP10,
        double costP90,
        double perMonth,
        double perMonthP10,
        double perMonthP90,
        double perUnit,
        double perUnitP10,
        double perUnitP90,
        double expectedFailures,
        List<String> notes) {
    private static final int MOST_MONTHS = 180;
    private static final String NEW_MACHINE = "new";

    /** A forecast that comes to less than this share of the usage is not that lease's. */
    private static final double LEAST_USAGE_SHARE = 0.8;

    /**
     * @param usagePerYear absent for the machine's own pace, or else its class's
     * @param severity absent for the machine's usual one
     */
    public record LeaseTerms(
            int months,
            @Nullable Double usagePerYear,
            @Nullable Double severity) {
        public LeaseTerms {
            Require.between("months", months, 1, MOST_MONTHS);
            Require.positive("usagePerYear", usagePerYear);
            Require.severity("severity", severity);
        }
    }

    /** For a machine that is new on the lease's first day. */
    public static LeaseRate ofNew(
            Catalog catalog,
            String classId,
            Function<TrackedAsset, Optional<MissionLog.Sketch>> typical,
            LeaseTerms terms,
            Instant now) {
        AssetClass owner = catalog.get(classId);
        Instant start = startAfter(now, owner.spec());
        var registered = new StoredEvent(
                0,
                new Event(
                        Event.OWN_SOURCE,
                        NEW_MACHINE,
                        NEW_MACHINE,
                        start,
                        new EventData.AssetRegistered(classId, null, null, 0.0, null, null, null, null)));
        Tracking tracking = Tracking.starting(NEW_MACHINE, registered.entry(), start, catalog);
        tracking.add(registered);
        TrackedAsset asset = WearState.ofWhole(tracking.finish(), catalog);
        return of(
                null,
                new PlanningSubject(asset, owner.spec(), typical.apply(asset), Optional.empty(), now),
                owner,
                terms);
    }

    /** For a machine that starts the lease in the state that it is in now. */
    public static LeaseRate of(PlanningSubject machine, AssetClass owner, LeaseTerms terms) {
        return of(machine.asset().id(), machine, owner, terms);
    }

    private static LeaseRate of(@Nullable String assetId, PlanningSubject machine, AssetClass owner, LeaseTerms terms) {
        ClassSpec spec = machine.spec();
        Optional<Double> usual = LeasedUse.paceOf(machine.asset(), spec).filter(it -> it > 0);
        double perDay = perDay(terms, spec, usual);
        double severity =
                requireNonNullElse(terms.severity(), machine.asset().pace().severity());
        PlanningSubject leased = new LeasedUse(
                        startAfter(machine.now(), spec), perDay, perDay / usual.orElse(perDay), severity)
                .of(machine);
        CostsAhead ahead = CostsAhead.of(leased, List.of(), terms.months());
        Instant end = ahead.horizon().startOf(terms.months());
        double usage = perDay * Days.between(leased.now(), end);
        if (usageIn(leased, end) < LEAST_USAGE_SHARE * usage) {
            throw new Conflict(
                    "Its policy plans no further than the missions that are booked. Quote the hire instead.");
        }
        Budget budget = Budget.ofFirst(List.of(ahead.tally()), terms.months());
        int months = terms.months();
        return new LeaseRate(
                assetId,
                owner.id(),
                spec.currency(),
                spec.usageUnit(),
                ahead.horizon().firstMonth().toString(),
                months,
                usage,
                severity,
                budget.expectedCost(),
                budget.p10(),
                budget.p90(),
                budget.expectedCost() / months,
                budget.p10() / months,
                budget.p90() / months,
                budget.expectedCost() / usage,
                budget.p10() / usage,
                budget.p90() / usage,
                budget.expectedFailures(),
                CostsAhead.caveats(owner));
    }

    public LeaseRate withNotes(List<String> others) {
        return new LeaseRate(
                assetId,
                classId,
                currency,
                usageUnit,
                firstMonth,
                months,
                usage,
                severity,
                cost,
                costP10,
                costP90,
                perMonth,
                perMonthP10,
                perMonthP90,
                perUnit,
                perUnitP10,
                perUnitP90,
                expectedFailures,
                others);
    }

    private static double perDay(LeaseTerms terms, ClassSpec spec, Optional<Double> usual) {
        Double given = terms.usagePerYear();
        if (given == null) {
            return usual.orElseThrow(
                    () -> new InvalidField("usagePerYear", "is needed, since there is no usual use a day to go by"));
        }
        if (spec.followsCalendar()) {
            throw new InvalidField("usagePerYear", "must be left out, since the class counts days");
        }
        Require.between(
                "usagePerYear", given, 1e-3, Math.min(Require.LARGEST, spec.mostPerDay() * CostsAhead.DAYS_A_YEAR));
        return given / CostsAhead.DAYS_A_YEAR;
    }

    /** Of a policy that follows missions; any other runs at the pace that it is given. */
    private static double usageIn(PlanningSubject leased, Instant end) {
        return !leased.policy().followsMissions()
                ? Double.POSITIVE_INFINITY
                : ExpectedUse.of(Advice.of(leased), end).stream()
                        .mapToDouble(it -> it.usagePerDay() * Days.between(it.start(), it.end()))
                        .sum();
    }

    /** The first of next month, so that the forecast's months are the lease's. */
    private static Instant startAfter(Instant now, ClassSpec spec) {
        return new Horizon(now.atZone(spec.zone()), 1).end();
    }
}
