package io.fettle.domain.asset;

import io.fettle.common.time.Days;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A mission as it was booked; {@code duration} is the usage that it is expected to add. */
public record Booking(
        String missionId,
        Instant startsAt,
        Instant endsAt,
        double duration,
        double severity,
        @Nullable String lessee) {

    public MissionLog.Sketch sketch() {
        return new MissionLog.Sketch(missionId, duration, severity, Days.between(startsAt, endsAt));
    }

    /** In the unit of a meter that counts so much for each unit of the main one. */
    public Booking scaled(double perUnit) {
        return new Booking(missionId, startsAt, endsAt, perUnit * duration, severity, lessee);
    }
}
