package io.fettle.gateway.page.asset;

import io.fettle.domain.event.Event;
import java.util.List;

/**
 * What a form adds to an asset's history.
 *
 * @param notice what to say once Kafka has the events
 */
record Recording(List<Event> events, String notice) {
    static Recording of(List<Event> events) {
        return new Recording(events, "Recorded. The plan follows in a moment.");
    }
}
