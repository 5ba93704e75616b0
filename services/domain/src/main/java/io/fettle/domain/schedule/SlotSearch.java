package io.fettle.domain.schedule;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.Obstacle;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import io.fettle.model.workshop.Job;
import io.fettle.model.workshop.Place;
import io.fettle.model.workshop.Timetable;
import io.fettle.model.workshop.Workshop;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds slots for the jobs that may move. Vendors go first, as they have room for all. Bays work between missions and vans within
 * them, so each is a workshop of its own: a job starts with the crew that it has or likes best, and goes over if a gap there is cheaper.
 */
final class SlotSearch {
    /** @param cost that of its place, or of having none */
    private record Outcome(SlotCosts bid, Optional<Place> place, double cost) {}

    private final DepotSpec depot;
    private final WorkingTime time;
    private final FixedJobs fixtures;
    private final Map<String, List<TimeSpans.Span>> busy;
    private final Map<UUID, Outcome> outcomes = new LinkedHashMap<>();

    /** What a crew's slots are worth to a job, given when its asset is busy. */
    interface Pricing {
        SlotCosts of(JobNeeds need, Crew crew, TimeSpans busy);
    }

    SlotSearch(DepotSpec depot, WorkingTime time, FixedJobs fixtures) {
        this.depot = depot;
        this.time = time;
        this.fixtures = fixtures;
        busy = new HashMap<>(fixtures.busy());
    }

    /** By order. One that is left out has the reason. */
    Map<UUID, Slot> place(
            List<JobNeeds> needs,
            Pricing pricing,
            ToDoubleFunction<SlotCosts> leftOut,
            Function<Workshop, Timetable> search) {
        BiFunction<JobNeeds, Crew, SlotCosts> bid = (need, crew) -> pricing.of(
                need, crew, new TimeSpans(busy.getOrDefault(need.order().assetId(), List.of())));
        Map<Crew, List<JobNeeds>> first = needs.stream().collect(Collectors.groupingBy(it -> firstCrew(it, bid)));
        for (Crew crew : List.of(Crew.VENDOR, Crew.BAY, Crew.VAN)) {
            solve(
                            crew,
                            first.getOrDefault(crew, List.of()).stream()
                                    .map(it -> bid.apply(it, crew))
                                    .toList(),
                            leftOut,
                            search)
                    .forEach(this::keep);
        }
        Set<UUID> crowdedOut = new HashSet<>();
        for (Crew crew : List.of(Crew.BAY, Crew.VAN)) {
            List<SlotCosts> hopeful = first.getOrDefault(crew == Crew.BAY ? Crew.VAN : Crew.BAY, List.of()).stream()
                    .filter(SlotSearch::hasChoice)
                    .map(it -> bid.apply(it, crew))
                    .filter(it -> it.least() < costNow(it))
                    .toList();
            hopeful.forEach(it -> crowdedOut.add(it.need().order().id()));
            solve(crew, hopeful, this::costNow, Timetable::mended).stream()
                    .filter(it -> it.place().isPresent())
                    .forEach(this::keep);
        }
        Map<UUID, Slot> slots = new HashMap<>();
        outcomes.forEach((id, it) -> slots.put(
                id,
                it.place()
                        .map(place -> it.bid()
                                .slotAt(it.bid().crew().capacity(depot).map(count -> place.bay() + 1), place.start()))
                        .orElseGet(() -> Slot.NONE.despite(
                                crowdedOut.contains(id)
                                        ? Obstacle.NO_ROOM
                                        : it.bid().obstacle()))));
        return slots;
    }

    private static boolean hasChoice(JobNeeds need) {
        return need.field().isPresent() && !need.away().spans().isEmpty();
    }

    private static Crew firstCrew(JobNeeds need, BiFunction<JobNeeds, Crew, SlotCosts> bid) {
        Crew present = Crew.of(need.order());
        if (present == Crew.VENDOR || !hasChoice(need)) {
            return present == Crew.VENDOR ? present : Crew.BAY;
        }
        double inBay = bid.apply(need, Crew.BAY).least();
        double byVan = bid.apply(need, Crew.VAN).least();
        boolean stays =
                need.order().slot().scheduledStart() != null && Double.isFinite(present == Crew.VAN ? byVan : inBay);
        return stays ? present : byVan < inBay ? Crew.VAN : Crew.BAY;
    }

    private List<Outcome> solve(
            Crew crew,
            List<SlotCosts> bids,
            ToDoubleFunction<SlotCosts> otherwise,
            Function<Workshop, Timetable> search) {
        if (bids.isEmpty()) {
            return List.of();
        }
        Map<String, Integer> assets = new HashMap<>();
        bids.forEach(it -> assets.putIfAbsent(it.need().order().assetId(), assets.size()));
        List<Job> jobs = bids.stream()
                .map(it -> it.job(assets.getOrDefault(it.need().order().assetId(), 0), otherwise.applyAsDouble(it)))
                .toList();
        Stream<Workshop.Taken> placed = outcomes.values().stream()
                .filter(it -> it.bid().crew() == crew && crew.capacity(depot).isPresent())
                .flatMap(it -> it
                        .place()
                        .map(place -> new Workshop.Taken(
                                place.bay(),
                                place.start(),
                                place.start() + it.bid().length()))
                        .stream());
        List<Optional<Place>> places = search.apply(new Workshop(
                        crew.capacity(depot).orElse(jobs.size()),
                        time.slots(),
                        Stream.concat(fixtures.taken(crew, time).stream(), placed)
                                .toList(),
                        jobs))
                .places();
        return IntStream.range(0, bids.size())
                .mapToObj(i -> new Outcome(
                        bids.get(i),
                        places.get(i),
                        places.get(i)
                                .map(place -> bids.get(i).costAt(place.start()))
                                .orElse(jobs.get(i).costIfLeftOut())))
                .toList();
    }

    private double costNow(SlotCosts bid) {
        return requireNonNull(outcomes.get(bid.need().order().id())).cost();
    }

    private void keep(Outcome outcome) {
        WorkOrder order = outcome.bid().need().order();
        outcomes.put(order.id(), outcome);
        outcome.place()
                .ifPresent(place -> busy.merge(
                        order.assetId(),
                        List.of(new TimeSpans.Span(
                                time.startDay(place.start()),
                                time.endDay(place.start(), outcome.bid().length()))),
                        (were, more) ->
                                Stream.concat(were.stream(), more.stream()).toList()));
    }
}
