package io.fettle.domain.hire;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.TrackedAsset;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A machine's running hire and its bookings, and which of them cannot be kept. */
public record OpenHires(List<Rental> all, Instant now) {
    public static OpenHires of(TrackedAsset asset, Instant now) {
        return of(asset.mission(), asset.bookings(), now);
    }

    public static OpenHires of(@Nullable RunningMission running, List<Booking> bookings, Instant now) {
        return new OpenHires(
                Stream.concat(
                                Stream.ofNullable(running).map(Rental::of),
                                bookings.stream().map(it -> Rental.of(it, Rental.Phase.BOOKED)))
                        .toList(),
                now);
    }

    public Optional<Rental> find(String missionId) {
        return all.stream().filter(it -> it.missionId().equals(missionId)).findFirst();
    }

    public Optional<Rental> running() {
        return all.stream().findFirst().filter(Rental::isRunning);
    }

    /** Those that need the machine in that time, or may still have it then, for want of a known end. */
    public Stream<Rental> inTheWayOf(Instant start, Instant end) {
        return all.stream()
                .filter(it -> it.overlaps(start, end, now) || (it.knownEnd(now).isEmpty() && end.isAfter(now)));
    }

    /** The references of those that need the machine at the same time as another. */
    public Set<String> clashing() {
        Set<String> found = new HashSet<>();
        Rental longest = null;
        for (Rental next : current().sorted(Comparator.comparing(Rental::from)).toList()) {
            if (longest != null && longest.overlaps(next.from(), next.takenUntil(now), now)) {
                found.add(longest.missionId());
                found.add(next.missionId());
            }
            if (longest == null || next.takenUntil(now).isAfter(longest.takenUntil(now))) {
                longest = next;
            }
        }
        return found;
    }

    /** The references of those that run, or begin within that many days. */
    public Set<String> within(double days) {
        Instant last = Days.after(now, days);
        return current()
                .filter(it -> it.isRunning() || !it.from().isAfter(last))
                .map(Rental::missionId)
                .collect(Collectors.toSet());
    }

    /** When time alone may next change which of them clash. A hire that is not back runs into each booking as that begins. */
    public Optional<Instant> nextChangeOfClashes() {
        return running().isEmpty() && clashing().isEmpty()
                ? Optional.empty()
                : earliest(current()
                        .filter(it -> all.size() > 1)
                        .flatMap(it -> Stream.concat(Stream.of(it.from()), Stream.ofNullable(it.until()))));
    }

    /** The same for those {@link #within} that many days. */
    public Optional<Instant> nextChangeWithin(double days) {
        return earliest(current()
                .filter(it -> !it.isRunning())
                .flatMap(it -> Stream.of(Days.after(it.from(), -days), it.takenUntil(now))));
    }

    private Optional<Instant> earliest(Stream<Instant> times) {
        return times.filter(now::isBefore).min(Instant::compareTo);
    }

    /** Without the bookings that were missed. */
    private Stream<Rental> current() {
        return all.stream().filter(it -> it.takenUntil(now).isAfter(now));
    }
}
