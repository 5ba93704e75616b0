package io.fettle.domain.advice;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an asset is expected to be used from its last reading on: as booked where there are bookings, and elsewhere at its
 * usual pace, or not at all under a policy that follows missions.
 */
public final class UsageOutlook {
    private static final Duration SILENCE = Duration.ofDays(90);

    /** A mission that is late to start or to end slips with the clock, and is looked at this often. */
    private static final Duration SLIP_REVIEW = Duration.ofHours(12);

    /** @param leg its index in the itinerary, if it is a mission */
    record Stretch(
            Instant start,
            double days,
            double usagePerDay,
            double severity,
            @Nullable Integer leg) {
        boolean mission() {
            return leg != null;
        }

        Instant end() {
            return Days.after(start, days);
        }
    }

    private final TrackedAsset asset;
    private final ClassSpec spec;
    private final boolean onlyOnMissions;
    private final Instant now;
    private final List<Stretch> stretches = new ArrayList<>();

    UsageOutlook(TrackedAsset asset, ClassSpec spec, Itinerary itinerary, PlanningMode mode, Instant now) {
        this.asset = asset;
        this.spec = spec;
        onlyOnMissions = !mode.runsBetweenMissions();
        this.now = now;
        List<Itinerary.Leg> legs = itinerary.legs();
        for (int index = 0; index < legs.size(); index++) {
            Itinerary.Leg leg = legs.get(index);
            Instant start = Days.latest(leg.start(), cursor());
            double days = Days.between(start, leg.end());
            if (onlyOnMissions || (leg.booked() && days > 0)) {
                addUsual(Days.between(cursor(), start));
                double length = Math.max(1e-3, Math.min(days, Itinerary.FARTHEST_DAYS));
                stretches.add(new Stretch(
                        start,
                        length,
                        spec.followsCalendar() ? 1 : leg.mission().duration() / length,
                        leg.mission().severity(),
                        index));
            }
        }
        addUsual(Itinerary.FARTHEST_DAYS);
    }

    public boolean silent() {
        return !spec.followsCalendar() && !now.isBefore(asset.pace().readAt().plus(SILENCE));
    }

    /** Whether silence has stopped the dates. Bookings give their own. */
    public boolean undated() {
        return silent() && !onlyOnMissions;
    }

    public boolean missedBooking() {
        return asset.bookings().stream().anyMatch(booking -> !booking.endsAt().isAfter(now));
    }

    public boolean followsBookings() {
        return stretches.stream().anyMatch(Stretch::mission);
    }

    public Optional<Double> usualPerDay() {
        return spec.followsCalendar()
                ? Optional.of(1.0)
                : Optional.ofNullable(asset.pace().usagePerDay()).or(() -> Optional.ofNullable(spec.usagePerDay()));
    }

    /** When the asset reaches that usage, or reached it. */
    public Optional<Instant> dateOf(double usage) {
        if (undated()) {
            return Optional.empty();
        }
        double left = usage - asset.usage();
        if (left <= 0) {
            // Within the running mission, its own pace says more than the average, which has idle days in it.
            double perDay = Optional.ofNullable(asset.mission())
                    .filter(it -> it.startUsage() <= usage
                            && it.startedAt().isBefore(asset.pace().readAt()))
                    .map(it -> (asset.usage() - it.startUsage())
                            / Days.between(it.startedAt(), asset.pace().readAt()))
                    .or(this::usualPerDay)
                    .orElse(0.0);
            double daysAgo = perDay > 0 ? Math.min(Itinerary.FARTHEST_DAYS, -left / perDay) : 0;
            return Optional.of(Days.latest(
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

    /** The usage that the asset is expected to have by then. */
    public double usageAt(Instant time) {
        return asset.usage()
                + (undated()
                        ? 0
                        : stretches.stream()
                                .mapToDouble(it -> it.usagePerDay()
                                        * Math.max(0, Math.min(it.days(), Days.between(it.start(), time))))
                                .sum());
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
    public boolean onMissionAt(Instant time) {
        return (asset.mission() != null && !time.isAfter(now))
                || stretches.stream()
                        .anyMatch(it -> it.mission() && time.isAfter(it.start()) && time.isBefore(it.end()));
    }

    /** The moments at which time alone changes this outlook. */
    public Stream<Instant> turningPoints() {
        Stream<Instant> ofBookings = asset.bookings().stream()
                .filter(booking -> booking.endsAt().isAfter(now))
                .flatMap(booking -> Stream.of(
                        booking.endsAt(), Days.latest(booking.startsAt(), now).plus(SLIP_REVIEW)));
        Stream<Instant> ofOverrun = stretches.stream()
                .filter(it -> it.mission() && onlyOnMissions && asset.mission() != null)
                .limit(1)
                .map(running -> Days.latest(running.end(), now).plus(SLIP_REVIEW));
        Stream<Instant> ofSilence =
                Stream.of(asset.pace().readAt().plus(SILENCE)).filter(it -> !spec.followsCalendar());
        return Stream.of(ofBookings, ofOverrun, ofSilence).flatMap(moments -> moments);
    }

    private void addUsual(double days) {
        stretches.add(new Stretch(
                cursor(),
                days,
                onlyOnMissions && !spec.followsCalendar() ? 0 : usualPerDay().orElse(0.0),
                asset.pace().severity(),
                null));
    }

    List<Stretch> stretches() {
        return List.copyOf(stretches);
    }

    /** A job with no meter is placed at the last reading, but the usage after it can only start on its own date. */
    Instant start() {
        return Days.latest(asset.pace().readAt(), asset.cycle().start());
    }

    private Instant cursor() {
        return stretches.isEmpty()
                ? start()
                : stretches.get(stretches.size() - 1).end();
    }
}
