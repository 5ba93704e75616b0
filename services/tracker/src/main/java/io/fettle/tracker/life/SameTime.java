package io.fettle.tracker.life;

import io.fettle.platform.event.EventData;
import io.fettle.platform.event.EventType;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Orders events that share one time, as those from a file with only dates do: by meter, rank, source and id. */
final class SameTime {
    private static final Comparator<Recorded> BY_RANK = Comparator.comparing(
                    (Recorded it) -> it.event().type())
            .thenComparing(it -> it.event().source())
            .thenComparing(it -> it.event().id());

    private SameTime() {}

    static List<Recorded> ordered(List<Recorded> events) {
        if (events.size() == 1) {
            return events;
        }
        Optional<EventData.MeterReplaced> swap = events.stream()
                .filter(it -> it.event().type() == EventType.METER_REPLACED)
                .min(BY_RANK)
                .map(it -> (EventData.MeterReplaced) it.event().data());
        // An event without a meter stands with the highest one, where its rank then places it.
        double highest = events.stream()
                .flatMap(it -> position(it, swap).stream())
                .max(Double::compare)
                .orElse(0.0);
        return events.stream()
                .sorted(Comparator.comparing((Recorded it) -> position(it, swap).orElse(highest))
                        .thenComparing(BY_RANK))
                .toList();
    }

    /** The event's meter on one scale across a swap. A value belongs to the meter whose end it is nearer to. */
    private static Optional<Double> position(Recorded recorded, Optional<EventData.MeterReplaced> swap) {
        EventData data = recorded.event().data();
        if (data instanceof EventData.MeterReplaced replaced) {
            return Optional.of(replaced.oldMeter());
        }
        return Optional.ofNullable(data.meter())
                .map(meter -> swap.filter(it -> Math.abs(meter - it.meter()) < Math.abs(meter - it.oldMeter()))
                        .map(it -> Math.nextUp(it.oldMeter() + Math.max(0, meter - it.meter())))
                        .orElse(meter));
    }
}
