package io.fettle.domain.schedule;

import io.fettle.common.time.Days;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.Hold;
import io.fettle.domain.order.Obstacle;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.model.workshop.Job;
import io.fettle.model.workshop.Place;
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

/** Gives a depot's live orders their bays and slots. It reads no clock and no database. */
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
        orders = candidates.stream().map(it -> JobNeeds.of(it, now, lastDay)).toList();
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
        Map<String, List<Spans.Span>> busy = fixtures.busy();
        double[] weights = needs.stream()
                .flatMap(it -> weightOf(it).stream())
                .mapToDouble(it -> it)
                .toArray();
        double usual = weights.length == 0 ? 1 : StatUtils.percentile(weights, 50);
        double heaviest = Arrays.stream(weights).max().orElse(1);
        List<SlotCosts> bids = needs.stream()
                .filter(it -> fixtures.slotOf(it.order()).isEmpty())
                .map(it -> new SlotCosts(
                        it,
                        holdOf(it.order()),
                        depot.zone(),
                        time,
                        new Spans(busy.getOrDefault(it.order().assetId(), List.of())),
                        rateOf(it),
                        weightOf(it).orElse(usual)))
                .toList();
        Map<String, Integer> assets = new HashMap<>();
        bids.forEach(bid -> assets.putIfAbsent(bid.need().order().assetId(), assets.size()));
        List<Job> jobs = bids.stream()
                .map(bid -> bid.job(assets.getOrDefault(bid.need().order().assetId(), 0), lastDay, heaviest))
                .toList();
        List<Optional<Place>> places = search.apply(new Workshop(
                        depot.capacity().orElse(Math.max(1, jobs.size())), time.slots(), fixtures.taken(time), jobs))
                .places();
        Map<UUID, Slot> slots = new HashMap<>();
        for (int i = 0; i < bids.size(); i++) {
            SlotCosts bid = bids.get(i);
            slots.put(
                    bid.need().order().id(),
                    places.get(i)
                            .map(place -> slotAt(place, bid.need()))
                            .orElseGet(() -> Slot.NONE.despite(bid.obstacle())));
        }
        for (int i = 0; i < needs.size(); i++) {
            WorkOrder lead = needs.get(i).order();
            Slot slot = fixtures.slotOf(lead).orElseGet(() -> slots.getOrDefault(lead.id(), Slot.NONE));
            visits.get(i).forEach(job -> slots.put(job.order().id(), slot));
        }
        return orders.stream()
                .map(need -> placed(need, slots.getOrDefault(need.order().id(), Slot.NONE)))
                .toList();
    }

    private Slot slotAt(Place place, JobNeeds need) {
        return new Slot(
                depot.capacity().isEmpty() ? null : Integer.valueOf(place.bay() + 1),
                time.start(place.start()),
                time.end(place.start(), need.length()),
                need.delay().broken() ? Obstacle.LIMIT_PASSED : null);
    }

    private Placement placed(JobNeeds need, Slot slot) {
        Instant start = slot.scheduledStart();
        double day = start == null ? lastDay : Math.max(0, Days.between(now, start));
        return new Placement(
                need.order(),
                slot,
                need.delay()
                        .extraCost()
                        .map(curve -> ScheduleCost.inCents(curve.exact().value(Math.min(day, lastDay))))
                        .orElse(null));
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
