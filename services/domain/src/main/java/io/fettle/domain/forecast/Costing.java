package io.fettle.domain.forecast;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.ExpectedUse;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.YearAhead;
import io.fettle.domain.planning.PlanDecision;
import io.fettle.model.InvalidField;
import io.fettle.model.forecast.Horizon;
import io.fettle.model.forecast.Passage;
import io.fettle.model.forecast.Tallies;
import io.fettle.model.forecast.Tally;
import java.time.Instant;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What an asset will cost if it follows its plan, its visits and its orders. Its forecast, its plan's cost and saving, a quote for it and
 * the preview of an edit are all read from this.
 */
public final class Costing {
    /** The name of the part of a forecast that falls to no lessee. No id can be this. */
    public static final String NO_LESSEE = ".";

    /** One more than is shown, which covers the turn of a month. */
    static final int COMPARED_MONTHS = YearAhead.MONTHS + 1;

    /**
     * An asset's forecast.
     *
     * @param byItem the part of each item, with its positions together
     */
    public record Shares(Tallies machine, Map<String, Tallies> byItem) {}

    record ClockPassage(ClockCosting costing, Passage passage) {}

    private record Span(int months, boolean ruled) {}

    private final Map<Span, VisitTimetable> timetables = new HashMap<>();
    private final PlanDecision decided;
    private final ClassSpec spec;
    private final List<ClockCosting> clocks;

    /** @param orders the current ones of its clocks */
    public Costing(PlanDecision decided, List<CurrentOrder> orders) {
        this.decided = decided;
        spec = decided.subject().spec();
        clocks = decided.clocks().stream()
                .filter(it -> it.alone().plan().status() == Plan.Status.PLANNED)
                .map(clock -> new ClockCosting(
                        clock,
                        decided.planOf(clock),
                        orders.stream()
                                .filter(it -> Objects.equals(it.order().brief().item(), clock.itemId()))
                                .findFirst()))
                .toList();
    }

    /** Empty where its forecast is not whole, or cannot be computed. */
    public static Optional<YearAhead> yearAhead(PlanDecision decided, List<CurrentOrder> orders) {
        try {
            return decided.plan().status() == Plan.Status.PLANNED
                    ? new Costing(decided, orders).yearAhead()
                    : Optional.empty();
        } catch (RuntimeException beyondComputing) {
            // Its forecast will say why.
            return Optional.empty();
        }
    }

    Standing standing() {
        if (clocks.isEmpty()) {
            return Standing.NONE;
        }
        if (!clocks.stream().allMatch(ClockCosting::isUsageKnown)) {
            return Standing.NO_USAGE;
        }
        List<PlanningSubject> subjects =
                decided.clocks().stream().map(it -> it.alone().subject()).toList();
        return subjects.stream().allMatch(it -> it.spec().lifetime() == null)
                        || subjects.stream().anyMatch(PlanningSubject::awaitsFit)
                ? Standing.NO_LIFETIME
                : Standing.WHOLE;
    }

    /** With its range. It has a part for each lessee, and then also one for the rest. */
    Shares forecast(int months, boolean withSaving) {
        VisitTimetable visits = timetable(Math.max(months, TallyFormat.STORED_MONTHS), false);
        return completed(clocks.stream().map(it -> it.forecast(months, visits)).toList(), months, visits, withSaving);
    }

    /** @param until when that lessee's mission ends */
    List<ClockPassage> passage(String lessee, Instant until) {
        long ahead = horizon(0).firstMonth().until(YearMonth.from(until.atZone(spec.zone())), ChronoUnit.MONTHS);
        int months = (int) Math.max(TallyFormat.STORED_MONTHS, ahead + 1);
        VisitTimetable visits = timetable(months, false);
        return clocks.stream()
                .filter(it -> it.advice().itinerary().indexOf(Quoting.PROPOSED).isPresent())
                .map(it -> new ClockPassage(it, it.passage(lessee, months, visits)))
                .toList();
    }

    /** What a clock's work costs for each unit of its usage, over its whole cycles in the months ahead. */
    double rateOf(ClockCosting clock) {
        int months = TallyFormat.STORED_MONTHS;
        VisitTimetable visits = timetable(months, false);
        double usage = visits.usageToLastJob(clock.clock())
                .map(it -> it + clock.advice().situation().state().sincePm())
                .orElseGet(() -> ExpectedUse.of(clock.advice(), horizon(months).end()).stream()
                        .mapToDouble(it -> it.usagePerDay() * Days.between(it.start(), it.end()))
                        .sum());
        return usage > 0 ? clock.expected(months, visits).whole().totalCost() / usage : 0;
    }

    private Optional<YearAhead> yearAhead() {
        VisitTimetable visits = timetable(TallyFormat.STORED_MONTHS, false);
        int months =
                clocks.stream().anyMatch(ClockCosting::looksPastYear) ? TallyFormat.STORED_MONTHS : YearAhead.MONTHS;
        List<Tallies> expected =
                clocks.stream().map(it -> it.expected(months, visits)).toList();
        return standing()
                .yearAhead(
                        completed(expected, months, visits, true).machine().whole(),
                        horizon(0).firstMonth());
    }

    private Shares completed(List<Tallies> tallies, int months, VisitTimetable visits, boolean withSaving) {
        if (withSaving) {
            compare(tallies, visits);
        }
        List<Tallies> all = new ArrayList<>();
        Map<String, Tallies> byItem = new TreeMap<>();
        for (int i = 0; i < clocks.size(); i++) {
            Tallies whole = clocks.get(i).completed(tallies.get(i));
            all.add(whole);
            clocks.get(i)
                    .clock()
                    .item()
                    .ifPresent(item -> whole.addTo(byItem.computeIfAbsent(
                            item.clock().item().id(), it -> new Tallies(new Tally(months), new TreeMap<>()))));
        }
        return new Shares(Tallies.ofMachine(all, months), byItem);
    }

    /** A single clock with no baseline is held against no planned work. Among visits, such a clock keeps to its own policy. */
    private void compare(List<Tallies> tallies, VisitTimetable visits) {
        try {
            if (standing() == Standing.WHOLE
                    && (visits.hasVisits() ? spec.hasBaseline() : clocks.get(0).isComparable())) {
                VisitTimetable ruled = timetable(COMPARED_MONTHS, true);
                List<Tallies> savings = IntStream.range(0, clocks.size())
                        .mapToObj(i -> clocks.get(i).saving(tallies.get(i), visits, ruled))
                        .toList();
                IntStream.range(0, clocks.size()).forEach(i -> savings.get(i).addTo(tallies.get(i)));
            }
        } catch (InvalidField beyondComputing) {
            // A baseline that is absurd for this asset must not cost it its forecast.
        }
    }

    private VisitTimetable timetable(int months, boolean ruled) {
        return timetables.computeIfAbsent(
                new Span(months, ruled),
                span -> decided.visits()
                        .map(it -> VisitTimetable.of(it, horizon(months).end(), ruled))
                        .orElse(VisitTimetable.NONE));
    }

    private Horizon horizon(int months) {
        return new Horizon(decided.subject().now().atZone(spec.zone()), months);
    }
}
