package io.fettle.planner.plan;

import io.fettle.platform.asset.Booking;
import io.fettle.platform.asset.RunningMission;
import io.fettle.platform.asset.TrackedAsset;
import io.fettle.platform.assetclass.ClassSpec;
import io.fettle.platform.time.Days;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How an asset is expected to be used from its last reading on: as booked where there are bookings, and at its usual
 * pace elsewhere.
 */
final class Outlook {
    private static final Duration SILENCE = Duration.ofDays(90);

    /** Nobody plans further ahead than this. */
    private static final double FARTHEST_DAYS = 36_525;

    /** A booking that should have started slips with the clock, and is looked at this often. */
    private static final Duration SLIP_REVIEW = Duration.ofHours(12);

    private record Stretch(Instant start, double days, double usagePerDay, double severity, boolean mission) {
        Instant end() {
            return Days.after(start, days);
        }
    }

    private final TrackedAsset asset;
    private final ClassSpec spec;
    private final Instant now;
    private final List<Stretch> stretches = new ArrayList<>();

    Outlook(TrackedAsset asset, ClassSpec spec, Instant now) {
        this.asset = asset;
        this.spec = spec;
        this.now = now;
        RunningMission running = asset.mission();
        Booking booked = running == null ? null : running.booking();
        if (running != null && booked != null) {
            Instant from = latest(running.startedAt(), cursor());
            double left = booked.duration() - (asset.usage() - running.startUsage());
            if (booked.endsAt().isAfter(from)) {
                double days = Days.between(from, booked.endsAt());
                addMission(from, days, left > 0 ? left / days : usualPerDay().orElse(0.0), booked.severity());
            }
        }
        for (Booking booking : asset.bookings()) {
            if (booking.endsAt().isAfter(now)) {
                double days = Days.between(booking.startsAt(), booking.endsAt());
                addMission(
                        latest(latest(booking.startsAt(), now), cursor()),
                        days,
                        booking.duration() / days,
                        booking.severity());
            }
        }
        addUsual(FARTHEST_DAYS);
    }

    boolean silent() {
        return !spec.followsCalendar() && !now.isBefore(asset.pace().readAt().plus(SILENCE));
    }

    boolean missedBooking() {
        return asset.bookings().stream().anyMatch(booking -> !booking.endsAt().isAfter(now));
    }

    boolean followsBookings() {
        return stretches.stream().anyMatch(Stretch::mission);
    }

    Optional<Double> usualPerDay() {
        return spec.followsCalendar()
                ? Optional.of(1.0)
                : Optional.ofNullable(asset.pace().usagePerDay()).or(() -> Optional.ofNullable(spec.usagePerDay()));
    }

    /** When the asset reaches that usage, or reached it. */
    Optional<Instant> dateOf(double usage) {
        if (silent()) {
            return Optional.empty();
        }
        double left = usage - asset.usage();
        if (left <= 0) {
            double perDay = usualPerDay().orElse(0.0);
            double daysAgo = perDay > 0 ? Math.min(FARTHEST_DAYS, -left / perDay) : 0;
            return Optional.of(latest(
                    Days.after(asset.pace().readAt(), -daysAgo), asset.cycle().start()));
        }
        for (Stretch stretch : stretches) {
            double gained = stretch.usagePerDay() * stretch.days();
            if (gained >= left) {
                return Optional.of(Days.after(stretch.start(), left / stretch.usagePerDay()));
            }
            left -= gained;
        }
        return Optional.empty();
    }

    /** The mean severity over that much more usage. */
    double severityOver(double usage) {
        double usual = asset.pace().severity();
        double left = usage;
        double excess = 0;
        for (Stretch stretch : stretches) {
            double gained = Math.min(left, stretch.usagePerDay() * stretch.days());
            excess += gained * (stretch.severity() - usual);
            left -= gained;
        }
        return usage > 0 ? Math.max(1e-3, Math.min(1e3, usual + excess / usage)) : usual;
    }

    /** Whether the asset is expected to be away then. A mission with no booking is taken to cover only the present. */
    boolean onMissionAt(Instant time) {
        return (asset.mission() != null && !time.isAfter(now))
                || stretches.stream()
                        .anyMatch(it -> it.mission() && time.isAfter(it.start()) && time.isBefore(it.end()));
    }

    /** The moments at which time alone changes this outlook. */
    Stream<Instant> turningPoints() {
        Stream<Instant> ofBookings = asset.bookings().stream()
                .filter(booking -> booking.endsAt().isAfter(now))
                .flatMap(booking -> Stream.of(
                        booking.endsAt(), latest(booking.startsAt(), now).plus(SLIP_REVIEW)));
        return spec.followsCalendar()
                ? ofBookings
                : Stream.concat(ofBookings, Stream.of(asset.pace().readAt().plus(SILENCE)));
    }

    private void addMission(Instant start, double days, double usagePerDay, double severity) {
        if (Days.between(now, start) < FARTHEST_DAYS) {
            addUsual(Days.between(cursor(), start));
            stretches.add(new Stretch(
                    start, Math.min(days, FARTHEST_DAYS), spec.followsCalendar() ? 1 : usagePerDay, severity, true));
        }
    }

    private void addUsual(double days) {
        stretches.add(new Stretch(
                cursor(), days, usualPerDay().orElse(0.0), asset.pace().severity(), false));
    }

    private Instant cursor() {
        return stretches.isEmpty()
                ? asset.pace().readAt()
                : stretches.get(stretches.size() - 1).end();
    }

    private static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
