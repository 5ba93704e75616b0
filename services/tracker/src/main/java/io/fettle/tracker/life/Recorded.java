package io.fettle.tracker.life;

import io.fettle.platform.event.Event;
import io.fettle.platform.event.EventData;
import org.jspecify.annotations.Nullable;

/**
 * An event with its row in the history.
 *
 * @param orderEffectiveness for a PM that answers a work order, what that order asked for when the PM arrived
 */
public record Recorded(long seq, Event event, @Nullable Double orderEffectiveness) {
    public Entry entry() {
        if (event.data() instanceof EventData.MaintenanceDone job && job.effectiveness() == null) {
            return new Entry(
                    seq,
                    event.time(),
                    new EventData.MaintenanceDone(
                            job.kind(),
                            orderEffectiveness,
                            job.cost(),
                            job.workOrderId(),
                            job.description(),
                            job.meter()));
        }
        return new Entry(seq, event.time(), event.data());
    }
}
