package io.fettle.feeds.pull;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An outside server did not give what was asked for. The message is for users, and quotes no answer's body. */
final class SourceFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    enum Kind {
        /** Worth trying again soon. */
        PASSING,
        /** Asking again soon would not help, and might lock the account. */
        LASTING,
        /** The server wants fewer requests. */
        THROTTLED
    }

    private final Kind kind;
    private final @Nullable Duration retryAfter;

    SourceFailure(Kind kind, String message, @Nullable Duration retryAfter) {
        super(message);
        this.kind = kind;
        this.retryAfter = retryAfter;
    }

    static SourceFailure passing(String message) {
        return new SourceFailure(Kind.PASSING, message, null);
    }

    static SourceFailure lasting(String message) {
        return new SourceFailure(Kind.LASTING, message, null);
    }

    Kind kind() {
        return kind;
    }

    Optional<Duration> retryAfter() {
        return Optional.ofNullable(retryAfter);
    }
}
