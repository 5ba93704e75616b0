package io.fettle.domain.usage;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;

/**
 * An event with its row in the history.
 *
 * @param reportedBefore whether it is a job whose work order and kind are those of a job with an earlier time
 */
public record StoredEvent(long seq, Event event, boolean reportedBefore) {
    public StoredEvent(long seq, Event event) {
        this(seq, event, false);
    }

    /** Without the texts that change no age, since an entry can wait in a track for long. */
    public HistoryEntry entry() {
        EventData data = event.data();

        if (data instanceof EventData.MaintenanceDone job) {
            data = job.tracked(job.item());
        } else if (data instanceof EventData.FailureOccurred failure) {
            data = failure.tracked(failure.item());
        }
        boolean failed = data instanceof EventData.FailureOccurred
                || (data instanceof EventData.MaintenanceDone job && job.wasFailed());
        long key = failed
                ? EventData.FailureKey.of(event.source(), event.id(), event.data())
                        .digest()
                : 0;
        return new HistoryEntry(seq, event.time(), data, reportedBefore, key, false);
    }
}
