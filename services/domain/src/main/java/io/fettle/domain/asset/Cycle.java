package io.fettle.domain.asset;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of an asset's life since its last service. A plan or an order belongs to the cycle it was made in.
 *
 * @param lifeStart the last replacement, or else the start of the history or a service before it
 * @param start the last PM, or else {@code lifeStart}
 * @param jobs how many PMs and replacements the history holds
 * @param corrections how many retractions and restated ages the history holds
 * @param dating absent where {@code start} is the time of a job, or that of a new asset's first event
 * @param failedAt when its job was last tried and failed, as an inspection can be
 */
public record Cycle(
        Instant lifeStart,
        Instant start,
        double startUsage,
        int jobs,
        int corrections,
        @Nullable Dating dating,
        @Nullable Instant failedAt) {
    public static Cycle starting(Instant time) {
        return new Cycle(time, time, 0, 0, 0, null, null);
    }

    /** How the date of a service from before the history is known. */
    public enum Dating {
        STATED,
        GUESSED
    }

    /** Empty where there has been none, or nothing says when. */
    public Optional<Instant> lastService() {
        return Optional.of(start).filter(it -> jobs > 0 || dating == Dating.STATED);
    }

    public Cycle serviced(boolean replaced, Instant time, double usage) {
        return new Cycle(replaced ? time : lifeStart, time, usage, jobs + 1, corrections, null, null);
    }

    public Cycle corrected(int times) {
        return new Cycle(lifeStart, start, startUsage, jobs, corrections + times, dating, failedAt);
    }

    public Cycle failed(Instant time) {
        return new Cycle(lifeStart, start, startUsage, jobs, corrections, dating, time);
    }
}
