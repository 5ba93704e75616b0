package io.fettle.feeds.intake;

import io.fettle.feeds.spec.Source;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A feed, and how it stands.
 *
 * @param source for admins only, since an address may hold a key
 * @param unmatched the devices that wait for an asset
 * @param held their readings
 * @param refused the messages that are kept because they could not be read
 */
public record FeedView(
        String id,
        String kind,
        @Nullable Source source,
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

    public FeedView seenBy(boolean admin) {
        return admin
                ? this
                : new FeedView(
                        id,
                        kind,
                        null,
                        enabled,
                        state,
                        lastSuccessAt,
                        lastErrorAt,
                        lastError,
                        nextPollAt,
                        devices,
                        unmatched,
                        held,
                        refused);
    }
}
