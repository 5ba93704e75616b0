package io.fettle.domain.thinning;

import io.fettle.common.text.Digest;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.usage.StoredEvent;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A reading, a measurement or a fault's report, and what thinning has so far decided to keep of it. That is nothing at first. */
final class OldEvent {
    private final StoredEvent stored;
    private final Map<String, Double> values = new TreeMap<>();
    private boolean whole;
    private boolean meter;

    OldEvent(StoredEvent stored) {
        this.stored = stored;
    }

    Event event() {
        return stored.event();
    }

    Instant time() {
        return stored.event().time();
    }

    EventData data() {
        return stored.event().data();
    }

    boolean isWhole() {
        return whole;
    }

    void keepWhole() {
        whole = true;
    }

    /** Its meter, if it has one. */
    void keepMeter() {
        meter = data().meter() != null;
    }

    void keepValue(String signal, double value) {
        values.put(signal, value);
    }

    /** Whether it can take the value of another signal than its own. */
    boolean hasRoom() {
        return values.size() + data().signals().size() < EventData.SignalsMeasured.MOST;
    }

    /**
     * An event is never rewritten: its sender may send it again, and other content under its id would be rejected. So what is kept of it
     * becomes a new one.
     */
    void settle(Thinner.Changes changes) {
        boolean needed = meter || !values.isEmpty();
        if (whole || (needed && values.equals(data().signals()))) {
            return;
        }
        Event event = stored.event();
        changes.delete(event);
        if (needed) {
            Double reading = data().meter();
            String name = event.source() + "\0" + event.id() + "\0" + stored.seq();
            changes.add(new Event(
                    Thinner.SOURCE,
                    HexFormat.of().formatHex(Digest.of(name), 0, 16),
                    event.assetId(),
                    event.time(),
                    values.isEmpty()
                            ? new EventData.MeterRead(Objects.requireNonNull(reading), data().meterId())
                            : new EventData.SignalsMeasured(values, reading, data().meterId())));
        }
    }
}
