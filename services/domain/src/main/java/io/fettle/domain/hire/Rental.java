package io.fettle.domain.hire;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.RunningMission;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One hire of one machine, at any point of its life.
 *
 * @param from when it began, or else when it is booked to
 * @param until when it ended, or else when it is booked to; absent for one that runs unbooked
 * @param booking what was last booked for it
 */
public record Rental(
        String missionId,
        Phase phase,
        @Nullable String lessee,
        Instant from,
        @Nullable Instant until,
        @Nullable Booking booking) {

    public enum Phase {
        BOOKED,
        RUNNING,
        ENDED,
        CANCELLED
    }

    public static Rental of(Booking booking, Phase phase) {
        return new Rental(booking.missionId(), phase, booking.lessee(), booking.startsAt(), booking.endsAt(), booking);
    }

    public static Rental of(RunningMission mission) {
        Booking booking = mission.booking();
        return new Rental(
                mission.missionId(),
                Phase.RUNNING,
                mission.lessee(),
                mission.startedAt(),
                booking == null ? null : booking.endsAt(),
                booking);
    }

    public boolean isRunning() {
        return phase == Phase.RUNNING;
    }

    public boolean isOpen() {
        return phase == Phase.BOOKED || isRunning();
    }

    /** Its end, unless it runs unbooked or past the end that was booked. */
    public Optional<Instant> knownEnd(Instant now) {
        return Optional.ofNullable(until).filter(end -> !isRunning() || end.isAfter(now));
    }

    /** A hire with no known end is sure to have the machine only for this moment. */
    public Instant takenUntil(Instant now) {
        return knownEnd(now).orElseGet(() -> Days.latest(from, now).plusNanos(1));
    }

    /** Whether it needs the machine in a part of that time that is still to come. One hire may begin as another ends. */
    public boolean overlaps(Instant start, Instant end, Instant now) {
        Instant first = Days.latest(now, Days.latest(from, start));
        return first.isBefore(end) && first.isBefore(takenUntil(now));
    }

    /** What another machine would take over at that time: all of a booking, and of a running hire what is left, if that is known. */
    public Optional<Booking> restAt(Instant time) {
        Optional<Booking> booked = Optional.ofNullable(booking);
        return !isRunning()
                ? booked
                : booked.filter(it -> it.endsAt().isAfter(time))
                        .map(it -> new Booking(
                                missionId,
                                time,
                                it.endsAt(),
                                it.duration()
                                        * Math.min(
                                                1,
                                                Days.between(time, it.endsAt())
                                                        / Days.between(it.startsAt(), it.endsAt())),
                                it.severity(),
                                lessee));
    }
}
