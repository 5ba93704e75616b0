package io.fettle.domain.message;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** When a message goes out. */
public final class MessageTiming {
    /** Alerts go once none has come for this long, */
    public static final Duration LULL = Duration.ofSeconds(10);

    /** or else once the first has waited this long. */
    public static final Duration LONGEST_GATHERING = Duration.ofMinutes(1);

    private static final List<Duration> PAUSES =
            Stream.of(1, 2, 5, 10).map(Duration::ofMinutes).toList();
    private static final List<Duration> RETRIES =
            Stream.of(5, 30, 120, 300, 900).map(Duration::ofSeconds).toList();

    private MessageTiming() {}

    /** The time to the next message of alerts, which grows while a storm lasts. */
    public static Duration pauseAfter(int streak) {
        return PAUSES.get(Math.min(streak, PAUSES.size() - 1));
    }

    /** A message is never given up. */
    public static Duration retryAfter(int earlierFailures, Optional<Duration> asked) {
        Duration own = RETRIES.get(Math.min(earlierFailures, RETRIES.size() - 1));
        return asked.filter(it -> it.compareTo(own) > 0).orElse(own);
    }
}
