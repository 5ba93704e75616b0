package io.fettle.domain.webhook;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One change of an order on its way to one webhook, as the log shows it.
 *
 * @param id sent as {@code webhook-id}, the same in every attempt
 * @param attempts the latest, oldest first
 */
public record Delivery(
        UUID id,
        UUID orderId,
        long revision,
        String type,
        State state,
        Instant queuedAt,
        @Nullable Instant nextTryAt,
        List<Attempt> attempts) {
    public enum State {
        WAITING,
        DELIVERED,
        FAILED
    }

    /**
     * @param status of the answer, if one came
     * @param error why none came
     */
    public record Attempt(
            Instant at,
            long milliseconds,
            @Nullable Integer status,
            @Nullable String error) {
        public boolean succeeded() {
            return status != null && status / 100 == 2;
        }
    }
}
