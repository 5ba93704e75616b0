package io.fettle.domain.usage;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** The items that the failures and jobs of one time have been moved to. */
public final class ItemAssignments {
    /** Of several assignments of one event, the last in this order counts. */
    public static final Comparator<Event> LATEST_LAST = Comparator.comparing(
                    (Event it) -> ((EventData.ItemAssigned) it.data()).assignedAt())
            .thenComparing(Event::source)
            .thenComparing(Event::id);

    private final Map<Event.Key, EventData.ItemAssigned> latest = new HashMap<>();

    /** @param flag is told of each assignment that names nothing to move */
    ItemAssignments(List<StoredEvent> sameTime, BiConsumer<HistoryEntry, String> flag) {
        List<StoredEvent> assignments = sameTime.stream()
                .filter(it -> it.event().type() == EventType.ITEM_ASSIGNED)
                .sorted(Comparator.comparing(StoredEvent::event, LATEST_LAST))
                .toList();
        Set<Event.Key> movable = assignments.isEmpty()
                ? Set.of()
                : sameTime.stream()
                        .map(StoredEvent::event)
                        .filter(it ->
                                it.type() == EventType.FAILURE_OCCURRED || it.type() == EventType.MAINTENANCE_DONE)
                        .map(Event::key)
                        .collect(Collectors.toSet());
        for (StoredEvent it : assignments) {
            var target = new Event.Key(dataOf(it).source(), dataOf(it).id());
            latest.put(target, dataOf(it));
            if (!movable.contains(target)) {
                flag.accept(it.entry(), "It names no failure or job of the same time.");
            }
        }
    }

    HistoryEntry appliedTo(HistoryEntry entry, Event.Key key) {
        EventData.ItemAssigned moved = latest.get(key);
        if (moved == null) {
            return entry;
        }
        EventData data = entry.data() instanceof EventData.MaintenanceDone job
                ? job.tracked(moved.item())
                : entry.data() instanceof EventData.FailureOccurred failure
                        ? failure.tracked(moved.item())
                        : entry.data();
        return new HistoryEntry(entry.seq(), entry.time(), data, entry.repeated(), entry.failure(), false);
    }

    private static EventData.ItemAssigned dataOf(StoredEvent assignment) {
        return (EventData.ItemAssigned) assignment.event().data();
    }
}
