package io.fettle.domain.fit;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a class's last refit went.
 *
 * @param failures those that were recorded by then
 * @param fit the newest fit, unless there is nothing to learn from
 */
public record Refit(
        Instant at,
        Outcome outcome,
        String reason,
        int assets,
        int failures,
        @Nullable Integer fit) {
    public enum Outcome {
        /** The newest fit is in use. */
        IN_USE,
        /** It would stop PMs altogether. */
        AWAITING_APPROVAL,
        /** Another is pinned. */
        PINNED,
        NOTHING_TO_LEARN,
        /** The class has no lifetime to start from. */
        TOO_FEW_FAILURES,
        /** The last good fit stays in place. */
        FAILED
    }
}
