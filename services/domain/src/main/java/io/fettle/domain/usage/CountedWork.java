package io.fettle.domain.usage;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Events as the tracker counts them, for those who list a history. */
public final class CountedWork {
    /** @param counted its data, with what ratings add and under the item that it was moved to, but without its description */
    public record Counted(Event event, EventData counted) {}

    private CountedWork() {}

    /**
     * In the tracker's order, and without the second report of a job.
     *
     * @param events those that stand, by time, source and id
     */
    public static List<Counted> of(List<StoredEvent> events) {
        Map<Long, Event> bySeq = events.stream().collect(Collectors.toMap(StoredEvent::seq, StoredEvent::event));
        return events.stream()
                .collect(Collectors.groupingBy(it -> it.event().time(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(sameTime ->
                        SameTimeJobs.reconcile(SameTimeOrder.ordered(sameTime, MeterSpec.MAIN), (entry, why) -> {})
                                .stream())
                .filter(it -> !it.repeated())
                .map(it -> new Counted(requireNonNull(bySeq.get(it.seq())), it.data()))
                .toList();
    }
}
