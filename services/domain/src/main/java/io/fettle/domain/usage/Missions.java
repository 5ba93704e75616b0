package io.fettle.domain.usage;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.event.EventData;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An asset's bookings, the mission that it is on, and the severity that it runs at.
 *
 * @param bookings those not started, by their start
 * @param justEnded the missions that ended at the log's last end, so that a start ordered after that does not revive them
 */
record Missions(
        double severity,
        @Nullable RunningMission running,
        List<Booking> bookings,
        List<String> justEnded,
        MissionLog log) {
    static final Missions NONE = new Missions(1, null, List.of(), List.of(), MissionLog.EMPTY);
    static final int MOST_BOOKINGS = 2000;

    /** A booking that never started is forgotten this long after its end. */
    private static final Duration REMEMBERED = Duration.ofDays(90);

    private static final Comparator<Booking> BY_START =
            Comparator.comparing(Booking::startsAt).thenComparing(Booking::missionId);

    boolean hasRoomFor(String missionId) {
        return bookings.size() < MOST_BOOKINGS || booking(missionId).isPresent() || isRunning(missionId);
    }

    Missions booked(EventData.MissionBooked event) {
        var booking = Booking.of(event);
        MissionLog noted = log.noting(booking.sketch());
        if (running != null && isRunning(event.missionId())) {
            String lessee = event.lessee() == null ? running.lessee() : event.lessee();
            return new Missions(
                    severity,
                    new RunningMission(
                            running.missionId(),
                            running.startedAt(),
                            running.startUsage(),
                            running.expectedFailures(),
                            lessee,
                            booking),
                    bookings,
                    justEnded,
                    noted);
        }
        if (wasOverBy(event.missionId(), event.startsAt())) {
            return this;
        }
        return new Missions(severity, running, inserting(booking), justEnded, noted);
    }

    /** A mission that is still running ends here. */
    Missions started(EventData.MissionStarted event, Instant time, double usage) {
        if (wasOverBy(event.missionId(), time)) {
            return this;
        }
        if (isRunning(event.missionId())) {
            return at(requireNonNullElse(event.severity(), severity));
        }
        Missions free = running == null ? this : ended(running.missionId(), time, usage);
        Optional<Booking> booking = booking(event.missionId());
        String lessee = Optional.ofNullable(event.lessee())
                .or(() -> booking.map(Booking::lessee))
                .orElse(null);
        return new Missions(
                requireNonNullElse(
                        event.severity(), booking.map(Booking::severity).orElse(1.0)),
                new RunningMission(event.missionId(), time, usage, 0, lessee, booking.orElse(null)),
                without(event.missionId()),
                free.justEnded,
                free.log);
    }

    Missions ended(String missionId, Instant time, double usage) {
        List<String> ended = Stream.concat(
                        Stream.of(missionId), justEnded.stream().filter(it -> time.equals(log.lastEnd())))
                .limit(MOST_BOOKINGS)
                .toList();
        if (running == null || !isRunning(missionId)) {
            return new Missions(
                    running == null ? 1 : severity, running, without(missionId), ended, log.ran(0, 0, time));
        }
        var run = new MissionLog.Sketch(
                missionId, usage - running.startUsage(), severity, Days.between(running.startedAt(), time));
        MissionLog noted = running.booking() == null && run.duration() > 0 ? log.noting(run) : log;
        return new Missions(1, null, without(missionId), ended, noted.ran(run.duration(), run.days(), time));
    }

    Missions cancelled(String missionId, Instant time, double usage) {
        return isRunning(missionId)
                ? ended(missionId, time, usage)
                : new Missions(severity, running, without(missionId), justEnded, log.without(missionId));
    }

    Missions at(double newSeverity) {
        return new Missions(newSeverity, running, bookings, justEnded, log);
    }

    Missions with(MissionLog other) {
        return new Missions(severity, running, bookings, justEnded, other);
    }

    Missions forgettingBy(Instant time) {
        Instant cutoff = time.minus(REMEMBERED);
        return !holdsOneEndedBy(cutoff)
                ? this
                : new Missions(
                        severity,
                        running,
                        bookings.stream()
                                .filter(it -> it.endsAt().isAfter(cutoff))
                                .toList(),
                        justEnded,
                        log);
    }

    private boolean holdsOneEndedBy(Instant cutoff) {
        for (int i = 0; i < bookings.size() && !bookings.get(i).startsAt().isAfter(cutoff); i++) {
            if (!bookings.get(i).endsAt().isAfter(cutoff)) {
                return true;
            }
        }
        return false;
    }

    private List<Booking> inserting(Booking booking) {
        List<Booking> all = new ArrayList<>(without(booking.missionId()));
        all.add(-Collections.binarySearch(all, booking, BY_START) - 1, booking);
        return Collections.unmodifiableList(all);
    }

    private boolean isRunning(String missionId) {
        return running != null && running.missionId().equals(missionId);
    }

    private boolean wasOverBy(String missionId, Instant start) {
        Instant lastEnd = log.lastEnd();
        return lastEnd != null && justEnded.contains(missionId) && !start.isAfter(lastEnd);
    }

    private Optional<Booking> booking(String missionId) {
        return bookings.stream().filter(it -> it.missionId().equals(missionId)).findFirst();
    }

    private List<Booking> without(String missionId) {
        return bookings.stream().filter(it -> !it.missionId().equals(missionId)).toList();
    }
}
