package io.fettle.domain.plan;

import io.fettle.domain.condition.UnitHealth;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a clock's signals say of it.
 *
 * @param usage the clock's, when they were last looked at
 * @param setsJob whether they time its next job, and not its age
 * @param hazard in failures for each unit of usage, like the {@code limit}; absent while it is silent
 * @param failureChance in the next {@link #DAYS} days, if nothing is done; by age while it is silent, and absent where its pace is not known
 * @param due when it is expected to reach the limit, or did
 * @param signals those that raise the hazard most, and any that are not heard well
 */
public record Condition(
        State state,
        double usage,
        boolean setsJob,
        @Nullable Double hazard,
        double limit,
        @Nullable Double failureChance,
        @Nullable Reach due,
        List<UnitHealth.Signal> signals) {
    public static final int DAYS = 30;

    /** A signal that multiplies the hazard by less is not worth naming. */
    private static final double TELLING = 2;

    /** Below this share of the limit, nor is one that has moved no further than noise takes it. */
    private static final double NEAR = 0.1;

    public enum State {
        BELOW_LIMIT,
        PAST_LIMIT,
        /** Usage has gone on without the values of a signal that matters. */
        SILENT
    }

    /** A usage, with the range that holds the true one four times in five, and the dates of that range where they are known. */
    public record Reach(
            double usage,
            double earliestUsage,
            double latestUsage,
            @Nullable Instant earliestAt,
            @Nullable Instant latestAt) {}

    /** Its hazard over the limit, or 0 while it is silent. */
    public double shareOfLimit() {
        return hazard == null ? 0 : hazard / limit;
    }

    /** The signal that raises its hazard most, if any does by much. */
    public Optional<UnitHealth.Signal> culprit() {
        boolean near = hazard != null && hazard >= NEAR * limit;
        return signals.stream()
                .filter(it -> it.factor() >= TELLING && (near || it.unusual()))
                .findFirst();
    }

    /** The names of those whose last value leapt. */
    public List<String> unconfirmed() {
        return signals.stream()
                .filter(it -> it.sensor() == UnitHealth.Sensor.UNCONFIRMED)
                .map(UnitHealth.Signal::signal)
                .toList();
    }

    public List<UnitHealth.Signal> unheard() {
        return signals.stream().filter(it -> it.sensor().isUnheard()).toList();
    }
}
