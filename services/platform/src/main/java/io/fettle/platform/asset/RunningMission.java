package io.fettle.platform.asset;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A mission that has started and not ended. */
public record RunningMission(
        String missionId,
        Instant startedAt,
        double startUsage,
        @Nullable String lessee,
        @Nullable Booking booking) {}
