package io.fettle.domain.advice;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Mission;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The missions ahead of an asset: the one that it is on, its bookings, and then typical ones where the policy wants them. */
public final class Itinerary {
    private static final int FEWEST_TYPICAL = 10;
    private static final int MOST_TYPICAL = 300;

    /** Nobody plans further ahead than this. */
    static final double FARTHEST_DAYS = 36_525;

    /**
     * A running or booked mission.
     *
     * @param mission for the running one, what is left of it
     * @param booked false for one that runs unbooked, whose length is a guess
     */
    public record Leg(String missionId, Instant start, Instant end, Mission mission, boolean running, boolean booked) {}

    private final TrackedAsset asset;
    private final ClassSpec spec;
    private final Optional<MissionLog.Sketch> typical;
    private final Instant now;
    private final List<Leg> legs = new ArrayList<>();

    /** @param promised a PM that was planned before a booking, which keeps its room however late it gets */
    Itinerary(
            TrackedAsset asset,
            ClassSpec spec,
            Optional<MissionLog.Sketch> typical,
            Optional<PlannedAction> promised,
            Instant now) {
        this.asset = asset;
        this.spec = spec;
        this.typical = typical;
        this.now = now;
        Optional.ofNullable(asset.mission()).map(this::rest).ifPresent(legs::add);
        for (Booking booking : asset.bookings()) {
            Instant free = legs.isEmpty()
                    ? now
                    : Days.latest(now, legs.get(legs.size() - 1).end());
            // A booking whose start has passed is taken to start now, and one whose end has is dropped.
            if (booking.endsAt().isAfter(now) && Days.between(now, free) < FARTHEST_DAYS) {
                Instant start = Days.latest(booking.startsAt(), free);
                Instant roomFrom = promised.filter(pm -> legs.isEmpty()
                                && booking.missionId().equals(pm.due().beforeMissionId()))
                        .map(PlannedAction::dueAt)
                        .filter(free::isAfter)
                        .orElse(free);
                double room = legs.isEmpty() && hadPmInThisGap() ? Mission.NO_ROOM : 24 * Days.between(roomFrom, start);
                legs.add(new Leg(
                        booking.missionId(),
                        start,
                        start.plus(Duration.between(booking.startsAt(), booking.endsAt())),
                        new Mission(booking.duration(), booking.severity(), room),
                        false,
                        true));
            }
        }
    }

    public List<Leg> legs() {
        return List.copyOf(legs);
    }

    public Optional<Leg> leg(int index) {
        return index < legs.size() ? Optional.of(legs.get(index)) : Optional.empty();
    }

    public OptionalInt indexOf(String missionId) {
        return IntStream.range(0, legs.size())
                .filter(i -> legs.get(i).missionId().equals(missionId))
                .findFirst();
    }

    public double bookedUsage() {
        return legs.stream().mapToDouble(leg -> leg.mission().duration()).sum();
    }

    /** The usage that passes before the first mission. Only a class that counts days has any. */
    double idleUsage() {
        return spec.followsCalendar() && !legs.isEmpty()
                ? Math.max(0, Days.between(now, legs.get(0).start()))
                : 0;
    }

    /** The limit on downtime covers all missions since the last renewal, so their time and their PMs' come along. */
    public Schedule schedule(Policy policy, Optional<Instant> limitDate) {
        boolean lease = policy.servicesBetweenMissions();
        List<Mission> missions = new ArrayList<>(IntStream.range(0, legs.size())
                .mapToObj(i ->
                        spec.followsCalendar() ? inDays(i, lease) : legs.get(i).mission())
                .toList());
        OptionalInt serviceBy = IntStream.range(0, legs.size())
                .filter(i ->
                        lease && limitDate.filter(legs.get(i).end()::isAfter).isPresent())
                .findFirst();
        RunningMission running = asset.mission();
        double usage = asset.missionLog().usage()
                + bookedUsage()
                + (running == null ? 0 : asset.usage() - running.startUsage());
        double days = asset.missionLog().hours() / 24
                + legs.stream()
                        .mapToDouble(leg -> Days.between(leg.start(), leg.end()))
                        .sum();
        if (policy.looksPastBookings() && typical.isPresent()) {
            MissionLog.Sketch next = typical.get();
            int count = typicalCount(next);
            for (int n = 0; n < count; n++) {
                missions.add(new Mission(
                        next.duration(),
                        next.severity(),
                        missions.isEmpty() && hadPmInThisGap() ? Mission.NO_ROOM : Double.POSITIVE_INFINITY));
            }
            usage += count * next.duration();
            days += count * next.days();
        }
        return new Schedule(
                missions,
                spec.usageUnit() == UsageUnit.HOURS ? usage : 24 * days,
                asset.missionLog().downtime(),
                running == null ? 0 : asset.usage() - running.startUsage(),
                running == null ? 0 : running.expectedFailures() * asset.state().riskFactor(),
                serviceBy.stream()
                        .filter(i -> missions.get(i).room() >= 0)
                        .boxed()
                        .findFirst()
                        .orElse(null));
    }

    /** Days wear an asset whether or not it works, so a lease's mission takes in the idle ones up to the next. */
    private Mission inDays(int index, boolean withIdleDays) {
        Leg leg = legs.get(index);
        Instant start = Days.latest(now, leg.start());
        double working = Math.max(0, Days.between(start, leg.end()));
        double all = withIdleDays
                ? leg(index + 1)
                        .map(next -> Math.max(working, Days.between(start, next.start())))
                        .orElse(working)
                : working;
        return new Mission(
                all,
                all == 0 ? 1 : 1 + (leg.mission().severity() - 1) * (working / all),
                leg.mission().room());
    }

    /** Ten short hires can end before any PM pays, so there are enough to cover twice the age of the first expected failure. */
    private int typicalCount(MissionLog.Sketch next) {
        Lifetime law = spec.lifetime();
        double life = law == null ? 0 : law.ageOfHazard(1 / next.severity());
        return (int) Math.max(FEWEST_TYPICAL, Math.min(MOST_TYPICAL, Math.ceil(2 * life / next.duration())));
    }

    private boolean hadPmInThisGap() {
        Instant lastEnd = asset.missionLog().lastEnd();
        return asset.cycle().jobs() > 0
                && (asset.state().sincePm() == 0
                        || (lastEnd != null && !asset.cycle().start().isBefore(lastEnd)));
    }

    /** Past its booked usage, a mission goes on at its booked pace to its booked end. */
    private Leg rest(RunningMission running) {
        Booking booking = running.booking();
        double whole = booking != null
                ? booking.duration()
                : typical.map(MissionLog.Sketch::duration).orElse(0.0);
        Instant end = Days.latest(
                running.startedAt(),
                booking != null
                        ? booking.endsAt()
                        : Days.after(
                                running.startedAt(),
                                Math.min(
                                        FARTHEST_DAYS,
                                        typical.map(MissionLog.Sketch::days).orElse(0.0))));
        double left = whole - (asset.usage() - running.startUsage());
        if (left <= 0 && booking != null) {
            left = whole
                    * Math.min(
                            1,
                            Days.between(asset.pace().readAt(), end)
                                    / Days.between(booking.startsAt(), booking.endsAt()));
        }
        return new Leg(
                running.missionId(),
                running.startedAt(),
                end,
                new Mission(Math.max(0, left), asset.severity(), Mission.NO_ROOM),
                true,
                booking != null);
    }
}
