package io.fettle.domain.asset;

import io.fettle.common.time.Days;
import io.fettle.domain.event.EventData;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A mission as it was booked; {@code duration} is the usage that it is expected to add. */
public record Booking(
        String missionId,
        Instant startsAt,
        Instant endsAt,
        double duration,
        double severity,
        @Nullable String lessee) {

    public static Booking of(EventData.MissionBooked event) {
        return new Booking(
                event.missionId(),
                event.startsAt(),
                event.endsAt(),
                event.duration(),
                Objects.requireNonNullElse(event.severity(), 1.0),
                event.lessee());
    }

    /** What books it. */
    public EventData.MissionBooked event() {
        return new EventData.MissionBooked(missionId, startsAt, endsAt, duration, severity, lessee, null);
    }

    public MissionLog.Sketch sketch() {
        return new MissionLog.Sketch(missionId, duration, severity, Days.between(startsAt, endsAt));
    }

    /** In the unit of a meter that counts so much for each unit of the main one. */
    public Booking scaled(double perUnit) {
        return new Booking(missionId, startsAt, endsAt, perUnit * duration, severity, lessee);
    }
}
