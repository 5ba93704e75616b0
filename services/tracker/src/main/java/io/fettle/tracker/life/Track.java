package io.fettle.tracker.life;

import io.fettle.platform.event.EventData;
import io.fettle.tracker.meter.Reading;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to go on from a point in an asset's history. The last few meters may still be overturned, and
 * events between meters wait for the next one, so the tail of the history is kept beside the life that is final.
 *
 * @param time that of the last event
 * @param sinceCheckpoint events since this was last saved as a checkpoint
 */
public record Track(Instant time, Life settled, Meter meter, List<Pending> pending, int sinceCheckpoint) {
    /**
     * The meter that is fitted.
     *
     * @param anchor its last value that is trusted for good
     * @param offset usage less its value; absent after a swap, until one of its values is trusted
     */
    record Meter(@Nullable Reading anchor, @Nullable Double offset) {}

    /** @param outvoted why its meter is distrusted for good, if it is */
    record Pending(Entry entry, @Nullable String outvoted) {
        Optional<Reading> vote() {
            EventData data = entry.data();
            Double value =
                    data instanceof EventData.MeterReplaced swap ? Double.valueOf(swap.oldMeter()) : data.meter();
            boolean incidental = !(data instanceof EventData.MeterRead
                    || data instanceof EventData.MeterReplaced
                    || data instanceof EventData.AssetRegistered);
            return value == null || outvoted != null
                    ? Optional.empty()
                    : Optional.of(new Reading(entry.time(), value, incidental));
        }
    }
}
