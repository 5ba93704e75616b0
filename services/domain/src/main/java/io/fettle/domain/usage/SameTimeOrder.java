package io.fettle.domain.usage;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Orders events that share one time, as those from a file with only dates do: by meter, rank, source and id. */
final class SameTimeOrder {
    private static final Comparator<StoredEvent> BY_RANK = Comparator.comparing(
                    (StoredEvent it) -> it.event().type())
            .thenComparing(it -> it.event().source())
            .thenComparing(it -> it.event().id());

    private SameTimeOrder() {}

    /** An event without a meter comes just before the first one with a meter that it outranks, or else last. */
    static List<StoredEvent> ordered(List<StoredEvent> events, String meterId) {
        if (events.size() <= 1) {
            return events;
        }
        Predicate<StoredEvent> hasMeter =
                it -> it.event().data().meter() != null && it.event().data().isOn(meterId);
        Optional<EventData.MeterReplaced> swap = events.stream()
                .filter(it -> it.event().type() == EventType.METER_REPLACED)
                .min(BY_RANK)
                .map(it -> (EventData.MeterReplaced) it.event().data());
        List<StoredEvent> metered = events.stream()
                .filter(hasMeter)
                .sorted(Comparator.comparingDouble(
                                (StoredEvent it) -> position(it.event().data(), swap))
                        .thenComparing(BY_RANK))
                .toList();
        Deque<StoredEvent> others = events.stream()
                .filter(hasMeter.negate())
                .sorted(BY_RANK)
                .collect(Collectors.toCollection(ArrayDeque::new));
        List<StoredEvent> ordered = new ArrayList<>(events.size());
        for (StoredEvent next : metered) {
            while (!others.isEmpty()
                    && others.getFirst().event().type().compareTo(next.event().type()) < 0
                    && !ends(others.getFirst(), next)) {
                ordered.add(others.removeFirst());
            }
            ordered.add(next);
        }
        ordered.addAll(others);
        return ordered;
    }

    private static boolean ends(StoredEvent end, StoredEvent start) {
        return end.event().data() instanceof EventData.MissionEnded ended
                && start.event().data() instanceof EventData.MissionStarted started
                && ended.missionId().equals(started.missionId());
    }

    /** The event's meter on one scale across a swap. A value belongs to the meter whose end it is nearer to. */
    private static double position(EventData data, Optional<EventData.MeterReplaced> swap) {
        if (data instanceof EventData.MeterReplaced replaced) {
            return replaced.oldMeter();
        }
        double meter = requireNonNull(data.meter());
        return swap.filter(it -> Math.abs(meter - it.meter()) < Math.abs(meter - it.oldMeter()))
                .map(it -> Math.nextUp(it.oldMeter() + Math.max(0, meter - it.meter())))
                .orElse(meter);
    }
}
