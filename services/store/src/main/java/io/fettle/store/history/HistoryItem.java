package io.fettle.store.history;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import java.time.Instant;
import java.util.List;

/**
 * An event in an asset's history.
 *
 * @param flags why it, or its meter, was not believed
 */
public record HistoryItem(
        String source,
        String id,
        String type,
        Instant time,
        Instant receivedAt,
        EventData data,
        boolean retracted,
        List<String> flags) {
    public Event.Key key() {
        return new Event.Key(source, id);
    }
}
