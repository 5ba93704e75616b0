package io.fettle.feeds.intake;

import io.fettle.common.json.Json;
import io.fettle.common.text.Digest;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.Reading;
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

    static Optional<Event> of(String feedId, String assetId, ClassMeters meters, Reading reading) {
        return reading.dataFor(meters).map(data -> of(feedId, assetId, reading.time(), data));
    }
}
