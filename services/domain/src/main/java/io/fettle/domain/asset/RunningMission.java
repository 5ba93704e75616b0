package io.fettle.domain.asset;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A mission that has started and not ended.
 *
 * @param expectedFailures what the class's lifetime expected of the part that has been run
 */
public record RunningMission(
        String missionId,
        Instant startedAt,
        double startUsage,
        double expectedFailures,
        @Nullable String lessee,
        @Nullable Booking booking) {

    public RunningMission exposedTo(double failures) {
        return new RunningMission(missionId, startedAt, startUsage, failures, lessee, booking);
    }
}
