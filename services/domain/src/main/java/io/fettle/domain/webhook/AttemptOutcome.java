package io.fettle.domain.webhook;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** What came of one attempt, and what follows from it. */
public record AttemptOutcome(Delivery.Attempt attempt, Optional<Duration> retryAfter) {
    /** The schedule that Standard Webhooks suggests, with one more early try. */
    private static final List<Duration> WAITS = Stream.of(
                    "5S", "30S", "5M", "30M", "2H", "5H", "10H", "14H", "20H", "24H")
            .map(it -> Duration.parse("PT" + it))
            .toList();

    private static final Duration USUAL_PAUSE = Duration.ofSeconds(5);
    private static final Set<Integer> OVERLOADED = Set.of(429, 502, 503, 504);

    /** The receiver wants no more. */
    public boolean isGone() {
        return Objects.equals(attempt.status(), 410);
    }

    /** How long to send this receiver nothing at all. */
    public Optional<Duration> pause() {
        if (attempt.status() == null || attempt.succeeded()) {
            return Optional.empty();
        }
        return retryAfter.isEmpty() && OVERLOADED.contains(attempt.status()) ? Optional.of(USUAL_PAUSE) : retryAfter;
    }

    /** Up to a tenth longer, so that what failed together does not come back together. Empty if there is no next try. */
    public Optional<Duration> waitAfter(int earlierFailures) {
        return attempt.succeeded() || earlierFailures >= WAITS.size()
                ? Optional.empty()
                : Optional.of(WAITS.get(earlierFailures))
                        .map(wait -> wait.plusMillis(ThreadLocalRandom.current().nextLong(wait.toMillis() / 10)));
    }
}
