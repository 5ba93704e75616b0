package io.fettle.domain.usage;

import io.fettle.domain.event.EventData;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An event as the tracker needs it.
 *
 * @param seq its row in the history
 * @param repeated whether it is a job that an earlier event has reported
 * @param failure the digest of its key if it is a failure or a job that was failed, and else 0
 * @param offMeter whether its meter says nothing of the one that is being tracked
 */
public record HistoryEntry(long seq, Instant time, EventData data, boolean repeated, long failure, boolean offMeter) {
    HistoryEntry(long seq, Instant time, EventData data) {
        this(seq, time, data, false, 0, false);
    }

    /** Its value on the meter that is being tracked. */
    @Nullable
    Double meter() {
        return offMeter ? null : data.meter();
    }

    HistoryEntry seenFrom(String meterId) {
        return data.meter() == null || data.isOn(meterId) ? this : withoutMeter();
    }

    HistoryEntry withoutMeter() {
        return new HistoryEntry(seq, time, data, repeated, failure, true);
    }

    /** The class that this event puts its asset in, if any. */
    public Optional<String> classId() {
        if (data instanceof EventData.AssetRegistered registered) {
            return Optional.of(registered.classId());
        }
        return data instanceof EventData.AssetUpdated updated
                ? Optional.ofNullable(updated.classId())
                : Optional.empty();
    }
}
