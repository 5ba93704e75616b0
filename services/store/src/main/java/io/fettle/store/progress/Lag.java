package io.fettle.store.progress;

import io.fettle.store.queue.Stage;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one stage has yet to do.
 *
 * @param parked the assets that failed and were set aside; for the relay, the rows that Kafka refused for good
 */
public record Lag(
        Stage stage,
        long pending,
        @Nullable Instant oldest,
        @Nullable Long parked) {}
