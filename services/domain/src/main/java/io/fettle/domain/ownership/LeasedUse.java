package io.fettle.domain.ownership;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.MeterLimit;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.OtherClocks;
import io.fettle.domain.asset.Pace;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.asset.TrackedMeter;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.model.policy.Limits;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Puts a machine, as it is now, to steady work from a later moment on, with none of its bookings.
 *
 * @param perDay on the main meter
 * @param scale how much faster than now its other meters run
 */
record LeasedUse(Instant start, double perDay, double scale, double severity) {
    /** A policy that plans between missions is given one a month, with two days between. */
    private static final double MISSION_DAYS = Limits.DAYS_A_MONTH - 2;

    static Optional<Double> paceOf(TrackedAsset asset, ClassSpec spec) {
        return spec.followsCalendar()
                ? Optional.of(1.0)
                : Optional.ofNullable(asset.pace().usagePerDay()).or(() -> Optional.ofNullable(spec.usagePerDay()));
    }

    PlanningSubject of(PlanningSubject machine) {
        ClassSpec spec = machine.spec();
        MissionLog.Sketch mission = machine.typical()
                .filter(it -> it.duration() >= perDay * it.days())
                .map(it -> new MissionLog.Sketch("", it.duration(), severity, it.days()))
                .orElse(new MissionLog.Sketch(
                        "",
                        spec.followsCalendar() ? MISSION_DAYS : perDay * Limits.DAYS_A_MONTH,
                        severity,
                        MISSION_DAYS));
        return new PlanningSubject(
                of(machine.asset(), spec, MeterSpec.MAIN), spec, Optional.of(mission), Optional.empty(), start);
    }

    private TrackedAsset of(TrackedAsset it, ClassSpec spec, String meterId) {
        Double pace = spec.followsCalendar()
                ? Double.valueOf(1)
                : meterId.equals(MeterSpec.MAIN)
                        ? Double.valueOf(perDay)
                        : paceOf(it, spec).map(own -> own * scale).orElse(null);
        OtherClocks others = it.others();
        MissionLog log = it.missionLog();
        return new TrackedAsset(
                it.id(),
                it.classId(),
                it.classVersion(),
                it.fit(),
                it.name(),
                it.depot(),
                it.policy(),
                it.status(),
                it.breakdown(),
                it.asOf(),
                it.usage(),
                it.meterOffset(),
                it.state(),
                severity,
                it.failures(),
                it.exposure(),
                null,
                List.of(),
                new MissionLog(log.usage(), log.hours(), log.downtime(), null, null, List.of()),
                it.cycle(),
                new Pace(start, pace, severity),
                0,
                null,
                new OtherClocks(
                        others.meters().stream().map(this::of).toList(),
                        others.items().stream()
                                .map(item -> item.changed(own ->
                                        of(own, item.spec(), item.clock().item().meterId())))
                                .toList(),
                        others.itemJobs(),
                        others.limits().stream()
                                .map(limit -> new MeterLimit(of(limit.meter()), limit.most(), limit.dueUsage()))
                                .toList()),
                it.stoppages(),
                it.symptoms());
    }

    private TrackedMeter of(TrackedMeter meter) {
        return new TrackedMeter(meter.id(), meter.spec(), of(meter.counted(), meter.spec(), meter.id()));
    }
}
