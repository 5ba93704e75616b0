package io.fettle.domain.schedule;

import static java.util.Objects.requireNonNull;

import io.fettle.common.time.Days;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.Hold;
import io.fettle.domain.order.Obstacle;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import io.fettle.model.workshop.Workshop;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The jobs that must not move: those that are started, pinned to their slot, or should be under way. */
final class FixedJobs {
    /** A started job that is late to end is expected to take this much longer. */
    private static final Duration OVERRUN = Duration.ofMinutes(30);

    /** @param until when its bay is expected to be free */
    private record Fixture(WorkOrder order, Slot slot, Instant from, Instant until) {
        boolean overlaps(Instant start, Instant end) {
            return from.isBefore(end) && until.isAfter(start);
        }
    }

    private final DepotSpec depot;
    private final Instant now;
    private final Map<UUID, Fixture> fixed = new LinkedHashMap<>();

    FixedJobs(DepotSpec depot, List<JobNeeds> needs, Instant now) {
        this.depot = depot;
        this.now = now;
        List<JobNeeds> slotted = needs.stream()
                .filter(it -> it.order().slot().scheduledStart() != null || isStarted(it))
                .sorted(Comparator.comparing(it ->
                        Optional.ofNullable(it.order().slot().scheduledStart()).orElse(now)))
                .toList();
        List<JobNeeds> pinned = slotted.stream().filter(this::isPinnedThere).toList();
        slotted.stream().filter(FixedJobs::isStarted).forEach(need -> keepStarted(need, pinned));
        pinned.forEach(this::keepPinned);
        slotted.stream().filter(it -> !fixed.containsKey(it.order().id())).forEach(this::keepIfUnderWay);
    }

    Optional<Slot> slotOf(WorkOrder order) {
        return Optional.ofNullable(fixed.get(order.id())).map(Fixture::slot);
    }

    List<Workshop.Taken> taken(Crew crew, WorkingTime time) {
        return fixed.values().stream()
                .filter(it -> crew.numberIn(it.slot()).isPresent())
                .map(it -> new Workshop.Taken(
                        crew.numberIn(it.slot()).orElseThrow() - 1,
                        time.firstFrom(it.from().minus(DepotSpec.SLOT).plusNanos(1)),
                        time.firstFrom(it.until())))
                .filter(it -> it.from() < it.to())
                .toList();
    }

    /** By asset, when it is in a bay. */
    Map<String, List<TimeSpans.Span>> busy() {
        return fixed.values().stream()
                .collect(Collectors.groupingBy(
                        it -> it.order().assetId(),
                        Collectors.mapping(
                                it -> new TimeSpans.Span(Days.between(now, it.from()), Days.between(now, it.until())),
                                Collectors.toList())));
    }

    /** It has the bay or the van that it was started with, unless an earlier job still does; then one that no pin is waiting for. */
    private void keepStarted(JobNeeds need, List<JobNeeds> pinned) {
        WorkOrder order = need.order();
        Instant start = requireNonNull(order.work().startedAt());
        Crew crew = Crew.of(order);
        Instant end = depot.endOf(start, need.timeOf(crew));
        Instant until = end.isAfter(now) ? end : now.plus(OVERRUN);
        Predicate<Integer> awaited = number -> pinned.stream()
                .map(it -> it.order().slot())
                .anyMatch(it -> crew.numberIn(it).equals(Optional.of(number))
                        && requireNonNull(it.scheduledStart()).isBefore(until));
        Optional<Integer> number = Stream.concat(
                        crew.numberIn(order.slot()).stream().filter(it -> exists(crew, it)),
                        IntStream.rangeClosed(1, crew.capacity(depot).orElse(0))
                                .boxed()
                                .sorted(Comparator.comparing(awaited::test)))
                .filter(it -> isFree(crew, it, now, until))
                .findFirst();
        boolean clashes = number.isEmpty() && crew.capacity(depot).isPresent();
        // A van that is out stays one, or its job would next be taken for a bay's.
        fix(
                order,
                crew.slot(
                                number.or(() -> Optional.ofNullable(order.slot().van())),
                                order.slot().isInField(),
                                start,
                                end)
                        .despite(clashes ? Obstacle.CLASH : null),
                until);
    }

    private void keepPinned(JobNeeds need) {
        Slot slot = slotFor(need);
        Instant end = requireNonNull(slot.scheduledEnd());
        fix(need.order(), slot.despite(isSound(need, slot) ? null : Obstacle.CLASH), end);
    }

    /** A workshop may be late to say that it has begun, so a job keeps its slot until that is over. */
    private void keepIfUnderWay(JobNeeds need) {
        Slot slot = slotFor(need);
        Instant end = requireNonNull(slot.scheduledEnd());
        if (requireNonNull(slot.scheduledStart()).isBefore(now)
                && end.isAfter(now)
                && hasItsPlace(need)
                && isSound(need, slot)) {
            fix(need.order(), slot.despite(need.delay().broken() ? Obstacle.LIMIT_PASSED : null), end);
        }
    }

    private boolean isPinnedThere(JobNeeds need) {
        Slot slot = need.order().slot();
        Hold hold = need.order().hold();
        return hold.pinnedDate() != null
                && hasItsPlace(need)
                && hold.allows(requireNonNull(slot.scheduledStart()), depot.zone())
                && requireNonNull(slot.scheduledEnd()).isAfter(now);
    }

    private Slot slotFor(JobNeeds need) {
        Instant start = requireNonNull(need.order().slot().scheduledStart());
        Crew crew = Crew.of(need.order());
        return crew.slot(
                crew.capacity(depot).flatMap(it -> crew.numberIn(need.order().slot())),
                need.order().slot().isInField(),
                start,
                depot.endOf(start, need.timeOf(crew)));
    }

    private boolean isSound(JobNeeds need, Slot slot) {
        Instant start = requireNonNull(slot.scheduledStart());
        Instant end = requireNonNull(slot.scheduledEnd());
        Crew crew = Crew.of(need.order());
        double day = Math.max(0, Days.between(now, start));
        return depot.slotsFrom(start).findFirst().equals(Optional.of(start))
                && need.isWithinReach(crew, day, Days.between(now, end))
                && !need.delay().barred().meet(day, day)
                && crew.numberIn(slot)
                        .filter(it -> !isFree(crew, it, Days.latest(now, start), end))
                        .isEmpty()
                && fixed.values().stream()
                        .noneMatch(
                                it -> it.order().assetId().equals(need.order().assetId())
                                        && it.overlaps(Days.latest(now, start), end));
    }

    private boolean hasItsPlace(JobNeeds need) {
        Crew crew = Crew.of(need.order());
        return crew.capacity(depot).isEmpty()
                || crew.numberIn(need.order().slot())
                        .filter(it -> exists(crew, it))
                        .isPresent();
    }

    private boolean exists(Crew crew, int number) {
        return number <= crew.capacity(depot).orElse(0);
    }

    private boolean isFree(Crew crew, int number, Instant start, Instant end) {
        return fixed.values().stream()
                .noneMatch(it -> crew.numberIn(it.slot()).equals(Optional.of(number)) && it.overlaps(start, end));
    }

    private void fix(WorkOrder order, Slot slot, Instant until) {
        fixed.put(order.id(), new Fixture(order, slot, requireNonNull(slot.scheduledStart()), until));
    }

    private static boolean isStarted(JobNeeds need) {
        return need.order().status() == WorkOrder.Status.IN_PROGRESS;
    }
}
