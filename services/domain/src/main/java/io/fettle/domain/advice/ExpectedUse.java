package io.fettle.domain.advice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.model.forecast.Spell;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The use that a forecast expects of an asset, from its last news on. It is the {@link UsageOutlook}'s, with lessees, and with typical missions after the bookings. */
public final class ExpectedUse {
    private static final int MOST_ASSUMED = 2000;

    /** An asset with this many recent missions is taken to earn its usual usage on them. */
    private static final int HABITUAL = 3;

    /** Half of the time over which the usual usage is measured. */
    private static final double LONGEST_REST_DAYS = 45;

    private final Advice advice;
    private final TrackedAsset asset;
    private final List<Spell> spells = new ArrayList<>();
    private final double rest;
    private Instant cursor;

    /** The end of the rest that follows the last mission. */
    private Instant restedAt;

    private ExpectedUse(Advice advice) {
        this.advice = advice;
        asset = advice.subject().asset();
        cursor = advice.outlook().start();
        rest = rest();
        restedAt = Days.after(requireNonNullElse(asset.missionLog().lastEnd(), Instant.EPOCH), rest);
    }

    public static List<Spell> of(Advice advice, Instant end) {
        return new ExpectedUse(advice).until(end);
    }

    private List<Spell> until(Instant end) {
        for (UsageOutlook.Stretch stretch : advice.outlook().stretches()) {
            Integer leg = stretch.leg();
            if (leg != null) {
                idleUntil(Days.after(stretch.start(), -rest));
                restUntil(stretch.start());
                add(
                        stretch.end(),
                        stretch.usagePerDay(),
                        stretch.severity(),
                        leg,
                        lesseeOf(advice.itinerary().leg(leg).orElseThrow()));
                restedAt = Days.after(cursor, rest);
            }
        }
        advice.subject()
                .typical()
                .filter(it ->
                        advice.policy().looksPastBookings() || advice.policy().plansOneMission())
                .ifPresent(typical -> assume(typical, end));
        idleUntil(end);
        return spells;
    }

    /**
     * Its recent missions come round again, or else the typical one does, with gaps that keep the asset to its usual usage
     * a day, or to its bookings'. Wear grows faster than usage, so missions that differ cost more than their median.
     */
    private void assume(MissionLog.Sketch typical, Instant end) {
        List<MissionLog.Sketch> round = isHabitual() ? asset.missionLog().recent() : List.of(typical);
        Instant now = advice.subject().now();
        double booked = cursor.isAfter(now) ? advice.itinerary().bookedUsage() / Days.between(now, cursor) : 0;
        double perDay = Optional.of(usualPerDay()).filter(rate -> rate > 0).orElse(booked);
        double gap = gapBetween(round, perDay);
        int first = advice.itinerary().legs().size();
        idleUntil(now);
        for (int n = 0; n < MOST_ASSUMED && Days.between(cursor, end) > gap; n++) {
            // With no booking to go by, the asset is on average half way through a gap.
            idleUntil(Days.after(cursor, first + n == 0 ? gap / 2 : gap));
            MissionLog.Sketch mission = round.get(round.size() - 1 - n % round.size());
            double days = daysOf(mission);
            add(
                    Days.after(cursor, days),
                    advice.subject().spec().followsCalendar() ? 1 : mission.duration() / days,
                    mission.severity(),
                    first + n,
                    null);
        }
    }

    /**
     * The idle days on each side of a booked mission. The usual usage a day holds the missions' usage too, so an asset
     * that lives on missions would be counted twice if it also ran at that pace right up to them.
     */
    private double rest() {
        if (!advice.mode().runsBetweenMissions()
                || advice.subject().spec().followsCalendar()
                || !isHabitual()
                || usualPerDay() == 0) {
            return 0;
        }
        return Math.min(LONGEST_REST_DAYS, gapBetween(asset.missionLog().recent(), usualPerDay()) / 2);
    }

    private boolean isHabitual() {
        return asset.missionLog().recent().size() >= HABITUAL;
    }

    private static double gapBetween(List<MissionLog.Sketch> missions, double perDay) {
        return Math.max(
                0,
                missions.stream()
                        .mapToDouble(it -> it.duration() / perDay - daysOf(it))
                        .average()
                        .orElseThrow());
    }

    private static double daysOf(MissionLog.Sketch mission) {
        return Math.max(1e-3, Math.min(mission.days(), Itinerary.FARTHEST_DAYS));
    }

    private void restUntil(Instant end) {
        add(end, 0, asset.pace().severity(), null, null);
    }

    /** A mission with no end in sight is taken to last until the next booking. */
    private void idleUntil(Instant end) {
        if (rest > 0 && (asset.mission() == null || !spells.isEmpty())) {
            restUntil(Collections.min(List.of(restedAt, end)));
        }
        boolean runs =
                advice.mode().runsBetweenMissions() || advice.subject().spec().followsCalendar();
        RunningMission open = spells.isEmpty() && advice.mode().runsBetweenMissions() ? asset.mission() : null;
        add(end, runs ? usualPerDay() : 0, asset.pace().severity(), null, open == null ? null : open.lessee());
    }

    private void add(Instant end, double perDay, double severity, @Nullable Integer mission, @Nullable String lessee) {
        if (end.isAfter(cursor)) {
            spells.add(new Spell(
                    cursor,
                    end,
                    perDay,
                    severity,
                    mission,
                    lessee,
                    mission != null && mission < advice.itinerary().legs().size()));
            cursor = end;
        }
    }

    private double usualPerDay() {
        return advice.outlook()
                .usualPerDay()
                .filter(it -> !advice.outlook().silent())
                .orElse(0.0);
    }

    private @Nullable String lesseeOf(Itinerary.Leg leg) {
        return leg.running()
                ? requireNonNull(asset.mission()).lessee()
                : asset.bookings().stream()
                        .filter(it -> it.missionId().equals(leg.missionId()))
                        .findFirst()
                        .map(Booking::lessee)
                        .orElse(null);
    }
}
