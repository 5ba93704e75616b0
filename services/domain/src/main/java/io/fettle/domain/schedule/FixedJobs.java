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

    List<Workshop.Taken> taken(WorkingTime time) {
        return fixed.values().stream()
                .filter(it -> it.slot().bay() != null)
                .map(it -> new Workshop.Taken(
                        requireNonNull(it.slot().bay()) - 1,
                        time.firstFrom(it.from().minus(DepotSpec.SLOT).plusNanos(1)),
                        time.firstFrom(it.until())))
                .filter(it -> it.from() < it.to())
                .toList();
    }

    /** By asset, when it is in a bay. */
    Map<String, List<Spans.Span>> busy() {
        return fixed.values().stream()
                .collect(Collectors.groupingBy(
                        it -> it.order().assetId(),
                        Collectors.mapping(
                                it -> new Spans.Span(Days.between(now, it.from()), Days.between(now, it.until())),
                                Collectors.toList())));
    }

    /** It has the bay that it was started in, unless an earlier job still does; then one that no pin is waiting for. */
    private void keepStarted(JobNeeds need, List<JobNeeds> pinned) {
        WorkOrder order = need.order();
        Instant start = requireNonNull(order.work().startedAt());
        Instant end = depot.endOf(start, order.brief().duration());
        Instant until = end.isAfter(now) ? end : now.plus(OVERRUN);
        Predicate<Integer> awaited = bay -> pinned.stream()
                .map(it -> it.order().slot())
                .anyMatch(it -> bay.equals(it.bay())
                        && requireNonNull(it.scheduledStart()).isBefore(until));
        Optional<Integer> bay = Stream.concat(
                        Stream.ofNullable(order.slot().bay()).filter(this::exists),
                        IntStream.rangeClosed(1, depot.capacity().orElse(0))
                                .boxed()
                                .sorted(Comparator.comparing(awaited::test)))
                .filter(it -> isFree(it, now, until))
                .findFirst();
        fix(
                order,
                new Slot(
                        bay.orElse(null),
                        start,
                        end,
                        bay.isEmpty() && depot.capacity().isPresent() ? Obstacle.CLASH : null),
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
                && hasItsBay(need)
                && isSound(need, slot)) {
            fix(need.order(), slot.despite(need.delay().broken() ? Obstacle.LIMIT_PASSED : null), end);
        }
    }

    private boolean isPinnedThere(JobNeeds need) {
        Slot slot = need.order().slot();
        Hold hold = need.order().hold();
        return hold.pinnedDate() != null
                && hasItsBay(need)
                && hold.allows(requireNonNull(slot.scheduledStart()), depot.zone())
                && requireNonNull(slot.scheduledEnd()).isAfter(now);
    }

    private Slot slotFor(JobNeeds need) {
        Instant start = requireNonNull(need.order().slot().scheduledStart());
        return new Slot(
                depot.capacity().isEmpty() ? null : need.order().slot().bay(),
                start,
                depot.endOf(start, need.order().brief().duration()),
                null);
    }

    private boolean isSound(JobNeeds need, Slot slot) {
        Instant start = requireNonNull(slot.scheduledStart());
        Instant end = requireNonNull(slot.scheduledEnd());
        Integer bay = slot.bay();
        double day = Math.max(0, Days.between(now, start));
        return depot.slotsFrom(start).findFirst().equals(Optional.of(start))
                && !need.away().meet(day, Days.between(now, end))
                && !need.delay().barred().meet(day, day)
                && (bay == null || isFree(bay, Days.latest(now, start), end))
                && fixed.values().stream()
                        .noneMatch(
                                it -> it.order().assetId().equals(need.order().assetId())
                                        && it.overlaps(Days.latest(now, start), end));
    }

    private boolean hasItsBay(JobNeeds need) {
        Integer bay = need.order().slot().bay();
        return depot.capacity().isEmpty() || (bay != null && exists(bay));
    }

    private boolean exists(int bay) {
        return bay <= depot.capacity().orElse(0);
    }

    private boolean isFree(Integer bay, Instant start, Instant end) {
        return fixed.values().stream().noneMatch(it -> bay.equals(it.slot().bay()) && it.overlaps(start, end));
    }

    private void fix(WorkOrder order, Slot slot, Instant until) {
        fixed.put(order.id(), new Fixture(order, slot, requireNonNull(slot.scheduledStart()), until));
    }

    private static boolean isStarted(JobNeeds need) {
        return need.order().status() == WorkOrder.Status.IN_PROGRESS;
    }
}
