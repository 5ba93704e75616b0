package io.fettle.gateway.feed.store;

import io.fettle.gateway.feed.read.Reading;
import io.fettle.platform.assetclass.UsageUnit;
import io.fettle.platform.event.Event;
import io.fettle.platform.event.EventData;
import io.fettle.platform.event.EventType;
import io.fettle.platform.json.Json;
import io.fettle.platform.text.Digest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;

/** Makes a feed's events. */
final class FeedEvents {
    private FeedEvents() {}

    /** The id is a digest of all that the event says. So a repeat is a plain duplicate, and no two events share an id. */
    static Event of(String feedId, String assetId, Instant time, EventData data) {
        String content =
                String.join("\n", assetId, time.toString(), EventType.of(data).cloudEventType(), Json.write(data));
        return new Event(
                "/fettle/feeds/" + feedId, HexFormat.of().formatHex(Digest.of(content), 0, 16), assetId, time, data);
    }

    static Optional<Event> of(String feedId, String assetId, UsageUnit unit, Reading reading) {
        return reading.dataFor(unit).map(data -> of(feedId, assetId, reading.time(), data));
    }
}
