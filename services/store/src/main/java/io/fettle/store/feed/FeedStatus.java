package io.fettle.store.feed;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a feed stands.
 *
 * @param unmatched the devices that wait for an asset
 * @param held their readings
 * @param refused the messages that are kept because they could not be read
 */
public record FeedStatus(
        boolean enabled,
        State state,
        @Nullable Instant lastSuccessAt,
        @Nullable Instant lastErrorAt,
        @Nullable String lastError,
        @Nullable Instant nextPollAt,
        long devices,
        long unmatched,
        long held,
        long refused) {
    public enum State {
        /** Nothing has been heard since it was saved. */
        NEW,
        WORKING,
        /** Some or all of what came last could not be read. */
        REFUSING,
        FAILING,
        DISABLED
    }
}
