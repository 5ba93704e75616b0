package io.fettle.tracker.life;

import static java.util.Objects.requireNonNullElse;

import io.fettle.platform.asset.Booking;
import io.fettle.platform.asset.RunningMission;
import io.fettle.platform.event.EventData;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An asset's bookings, the mission that it is on, and the severity that it runs at.
 *
 * @param bookings those not started, by their start
 * @param finished the last mission to end, so that a start or booking that is ordered after its end does not revive it
 */
record Missions(
        double severity,
        @Nullable RunningMission running,
        List<Booking> bookings,
        @Nullable Finished finished) {
    static final Missions NONE = new Missions(1, null, List.of(), null);
    static final int MOST_BOOKINGS = 2000;

    /** A booking that never started is forgotten this long after its end. */
    private static final Duration REMEMBERED = Duration.ofDays(90);

    record Finished(String missionId, Instant at) {}

    boolean hasRoomFor(String missionId) {
        return bookings.size() < MOST_BOOKINGS || booking(missionId).isPresent() || isRunning(missionId);
    }

    Missions booked(EventData.MissionBooked event) {
        var booking = new Booking(
                event.missionId(),
                event.startsAt(),
                event.endsAt(),
                event.duration(),
                requireNonNullElse(event.severity(), 1.0),
                event.lessee());
        if (running != null && isRunning(event.missionId())) {
            String lessee = event.lessee() == null ? running.lessee() : event.lessee();
            return new Missions(
                    severity,
                    new RunningMission(running.missionId(), running.startedAt(), running.startUsage(), lessee, booking),
                    bookings,
                    finished);
        }
        if (wasOverBy(event.missionId(), event.startsAt())) {
            return this;
        }
        return new Missions(
                severity,
                running,
                Stream.concat(without(event.missionId()).stream(), Stream.of(booking))
                        .sorted(Comparator.comparing(Booking::startsAt).thenComparing(Booking::missionId))
                        .toList(),
                finished);
    }

    Missions started(EventData.MissionStarted event, Instant time, double usage) {
        if (wasOverBy(event.missionId(), time)) {
            return this;
        }
        if (isRunning(event.missionId())) {
            return at(requireNonNullElse(event.severity(), severity));
        }
        Optional<Booking> booking = booking(event.missionId());
        String lessee = Optional.ofNullable(event.lessee())
                .or(() -> booking.map(Booking::lessee))
                .orElse(null);
        return new Missions(
                requireNonNullElse(
                        event.severity(), booking.map(Booking::severity).orElse(1.0)),
                new RunningMission(event.missionId(), time, usage, lessee, booking.orElse(null)),
                without(event.missionId()),
                finished);
    }

    Missions ended(String missionId, Instant time) {
        boolean anotherRuns = running != null && !isRunning(missionId);
        return new Missions(
                anotherRuns ? severity : 1,
                anotherRuns ? running : null,
                without(missionId),
                new Finished(missionId, time));
    }

    Missions cancelled(String missionId, Instant time) {
        return isRunning(missionId)
                ? ended(missionId, time)
                : new Missions(severity, running, without(missionId), finished);
    }

    Missions at(double newSeverity) {
        return new Missions(newSeverity, running, bookings, finished);
    }

    Missions forgettingBy(Instant time) {
        Instant cutoff = time.minus(REMEMBERED);
        return bookings.isEmpty() || bookings.get(0).startsAt().isAfter(cutoff)
                ? this
                : new Missions(
                        severity,
                        running,
                        bookings.stream()
                                .filter(it -> it.endsAt().isAfter(cutoff))
                                .toList(),
                        finished);
    }

    private boolean isRunning(String missionId) {
        return running != null && running.missionId().equals(missionId);
    }

    private boolean wasOverBy(String missionId, Instant start) {
        return finished != null && finished.missionId().equals(missionId) && !start.isAfter(finished.at());
    }

    private Optional<Booking> booking(String missionId) {
        return bookings.stream().filter(it -> it.missionId().equals(missionId)).findFirst();
    }

    private List<Booking> without(String missionId) {
        return bookings.stream().filter(it -> !it.missionId().equals(missionId)).toList();
    }
}
