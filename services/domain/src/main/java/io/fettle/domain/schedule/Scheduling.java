package io.fettle.domain.schedule;

import io.fettle.common.time.Days;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.Hold;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.model.workshop.Timetable;
import io.fettle.model.workshop.Workshop;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;

/** Gives a depot's live orders their slots, in its bays or with its vans. It reads no clock and no database. */
public final class Scheduling {
    private static final double FEWEST_DAYS = 90;
    private static final double MOST_DAYS = 400;

    /** How far the schedule reaches past the last date that any order names. */
    private static final double ROOM_DAYS = 30;

    private final DepotSpec depot;
    private final Instant now;
    private final double lastDay;
    private final WorkingTime time;
    private final List<JobNeeds> orders;
    private final List<List<JobNeeds>> visits;

    /** One for each visit. */
    private final List<JobNeeds> needs;

    /** @param candidates in a lasting order, which settles ties */
    public Scheduling(DepotSpec depot, List<Candidate> candidates, Instant now) {
        this.depot = depot;
        this.now = now;
        lastDay = Math.min(
                MOST_DAYS,
                candidates.stream()
                        .map(Candidate::order)
                        .mapToDouble(this::daysNeeded)
                        .reduce(FEWEST_DAYS, Math::max));
        time = new WorkingTime(depot, now, end());
        orders = candidates.stream()
                .map(it -> JobNeeds.of(it, depot.vanCount() > 0, now, lastDay))
                .toList();
        visits = WorkshopVisit.grouped(orders, JobNeeds::order);
        needs = visits.stream().map(JobNeeds::together).toList();
    }

    public Instant end() {
        return Days.after(now, lastDay).truncatedTo(ChronoUnit.SECONDS);
    }

    /** One for each candidate, in their order. */
    public List<Placement> place() {
        return place(Timetable::cheapest);
    }

    /** As {@link #place}, but it only fits what has changed into the slots that stand. */
    public List<Placement> mend() {
        return place(Timetable::mended);
    }

    private List<Placement> place(Function<Workshop, Timetable> search) {
        var fixtures = new FixedJobs(depot, needs, now);

        double[] weights = needs.stream()
                .flatMap(it -> weightOf(it).stream())
                .mapToDouble(it -> it)
                .toArray();
        double usual = weights.length == 0 ? 1 : StatUtils.percentile(weights, 50);
        double heaviest = Arrays.stream(weights).max().orElse(1);
        Map<UUID, Slot> slots = new SlotSearch(depot, time, fixtures)
                .place(
                        needs.stream()
                                .filter(it -> fixtures.slotOf(it.order()).isEmpty())
                                .toList(),
                        (need, crew, busy) -> new SlotCosts(
                                need,
                                crew,
                                holdOf(need.order()),
                                depot.zone(),
                                time,
                                busy,
                                rateOf(need),
                                weightOf(need).orElse(usual)),
                        bid -> bid.costIfLeftOut(lastDay, heaviest),
                        search);
        Map<UUID, Double> stopCosts = new HashMap<>();
        Map<String, Double> waited = new HashMap<>();
        for (int i = 0; i < needs.size(); i++) {
            JobNeeds need = needs.get(i);
            Slot slot = fixtures.slotOf(need.order())
                    .orElseGet(() -> slots.getOrDefault(need.order().id(), Slot.NONE));
            visits.get(i).forEach(job -> slots.put(job.order().id(), slot));
            stopCosts.put(need.order().id(), stopCost(need, slot, waited));
        }
        return orders.stream()
                .map(need -> placed(
                        need,
                        slots.getOrDefault(need.order().id(), Slot.NONE),
                        stopCosts.getOrDefault(need.order().id(), 0.0)))
                .toList();
    }

    /**
     * Its trip, and the standstill beyond the work itself.
     *
     * @param waited by asset, the days of waiting that other jobs have been charged with
     */
    private double stopCost(JobNeeds need, Slot slot, Map<String, Double> waited) {
        Instant start = slot.scheduledStart();
        Instant end = slot.scheduledEnd();
        double idle = start == null || end == null
                ? 0
                : Math.max(
                        0,
                        Days.between(
                                start.plus(DepotSpec.SLOT.multipliedBy(
                                        DepotSpec.slotsIn(need.timeOf(slot.van() == null ? Crew.BAY : Crew.VAN)))),
                                end));
        double before = waited.getOrDefault(need.order().assetId(), 0.0);
        double wait = need.standstill().waitsForJob() ? Math.max(before, dayOf(slot)) : before;
        waited.put(need.order().assetId(), wait);
        return (slot.isInField() ? need.tripCost() : 0) + need.standstill().costPerDay() * (idle + wait - before);
    }

    private Placement placed(JobNeeds need, Slot slot, double stopCost) {
        Optional<Double> delay =
                need.delay().extraCost().map(curve -> curve.exact().value(dayOf(slot)));
        boolean priced = delay.isPresent()
                || stopCost > 0
                || (need.standstill().waitsForJob() && need.standstill().costPerDay() > 0);
        return new Placement(
                need.order(), slot, priced ? Double.valueOf(ScheduleCost.inCents(delay.orElse(0.0) + stopCost)) : null);
    }

    private double dayOf(Slot slot) {
        Instant start = slot.scheduledStart();
        return start == null ? lastDay : Math.min(lastDay, Math.max(0, Days.between(now, start)));
    }

    /** A pin that was missed no longer binds. */
    private Hold holdOf(WorkOrder order) {
        return time.firstFrom(order.hold().until(depot.zone())) == 0
                        && order.hold().pinnedDate() != null
                        && !order.hold().from(depot.zone()).isAfter(now)
                ? Hold.NONE
                : order.hold();
    }

    private double daysNeeded(WorkOrder order) {
        Instant named = Days.latest(
                Optional.ofNullable(order.due().dueAt()).orElse(now),
                order.hold().from(depot.zone()));
        return Math.max(0, Days.between(now, named))
                + ROOM_DAYS
                + 5 * (double) order.brief().duration().toDays();
    }

    private Optional<Double> weightOf(JobNeeds need) {
        return need.delay().cycleCost().map(cost -> cost * rateOf(need));
    }

    private double rateOf(JobNeeds need) {
        return depot.rateOf(need.order().brief().currency()).orElse(1.0);
    }
}
