package io.fettle.domain.wear;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.Exposure;
import io.fettle.domain.asset.MeterLimit;
import io.fettle.domain.asset.OtherClocks;
import io.fettle.domain.asset.Pace;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.asset.TrackedMeter;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.usage.LatestUsage;
import io.fettle.domain.usage.MeterFacts;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.forecast.Timekeeping;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** An asset as each of its meters counts it. Missions are booked on the main one, and come to the others in proportion. */
final class MeterViews {
    private final TrackedAsset machine;
    private final ClassSpec spec;
    private final Map<String, TrackedMeter> meters = new LinkedHashMap<>();
    private final Map<String, Double> serviceUsages = new HashMap<>();

    MeterViews(TrackedAsset machine, AssetUsage usage, ClassSpec spec) {
        this.machine = machine;
        this.spec = spec;
        meters.put(MeterSpec.MAIN, new TrackedMeter(MeterSpec.MAIN, spec, machine));
        for (int i = 0; i < usage.others().size(); i++) {
            MeterFacts facts = usage.facts().otherMeters().get(i);
            LatestUsage latest = usage.others().get(i);
            serviceUsages.put(facts.id(), facts.serviceUsage());
            spec.meter(facts.id()).map(spec::on).ifPresent(own -> meters.put(facts.id(), view(facts, latest, own)));
        }
    }

    Optional<TrackedMeter> find(String meterId) {
        return Optional.ofNullable(meters.get(meterId));
    }

    /** All but the main one. */
    List<TrackedMeter> others() {
        return meters.values().stream().skip(1).toList();
    }

    /** Its usage at the last job on the machine's own clock. */
    double serviceUsage(String meterId) {
        return serviceUsages.getOrDefault(meterId, 0.0);
    }

    double perUnit(TrackedMeter meter) {
        return meter.id().equals(MeterSpec.MAIN) ? 1 : perUnit(meter.counted().pace(), meter.spec());
    }

    /**
     * A clock's limits on other meters. Where only a registration tells of its last service, the share of each meter that has passed
     * since is taken to be the same.
     *
     * @param atLastJob by meter, its usage then
     */
    List<MeterLimit> limitsOf(TrackedAsset clock, ClassSpec own, ToDoubleFunction<String> atLastJob) {
        return own.meterLimits().stream()
                .flatMap(limit -> find(limit.meterId()).stream().map(meter -> {
                    double before =
                            clock.usage() > 0 ? Math.max(0, 1 - clock.state().sincePm() / clock.usage()) : 0;
                    double start = clock.cycle().jobs() > 0
                            ? atLastJob.applyAsDouble(meter.id())
                            : before < 1e-9 ? 0 : before * meter.counted().usage();
                    return new MeterLimit(meter, limit.usage(), start + limit.usage());
                }))
                .toList();
    }

    private double perUnit(Pace pace, ClassSpec own) {
        double main = perDay(machine.pace(), spec);
        return main > 0 ? perDay(pace, own) / main : 0;
    }

    private static double perDay(Pace pace, ClassSpec spec) {
        return spec.followsCalendar()
                ? 1
                : requireNonNullElse(pace.usagePerDay(), requireNonNullElse(spec.usagePerDay(), 0.0));
    }

    private TrackedMeter view(MeterFacts facts, LatestUsage latest, ClassSpec own) {
        double perUnit = perUnit(latest.pace(), own);
        RunningMission running = machine.mission();
        Booking booking = running == null || perUnit == 0 ? null : running.booking();
        return new TrackedMeter(
                facts.id(),
                own,
                new TrackedAsset(
                        machine.id(),
                        machine.classId(),
                        machine.classVersion(),
                        null,
                        machine.name(),
                        machine.depot(),
                        null,
                        machine.status(),
                        null,
                        latest.asOf(),
                        latest.usage(),
                        facts.offset(),
                        AssetState.NEW,
                        machine.severity(),
                        0,
                        new Exposure(0, 0, null, false, false, Timekeeping.ASSUMED),
                        running == null
                                ? null
                                : new RunningMission(
                                        running.missionId(),
                                        running.startedAt(),
                                        latest.usage() - perUnit * (machine.usage() - running.startUsage()),
                                        0,
                                        running.lessee(),
                                        booking == null ? null : booking.scaled(perUnit)),
                        machine.bookings().stream()
                                .filter(it -> perUnit > 0)
                                .map(it -> it.scaled(perUnit))
                                .toList(),
                        machine.missionLog().scaled(perUnit),
                        Cycle.starting(machine.cycle().lifeStart()),
                        latest.pace(),
                        facts.doubted(),
                        machine.sensed(),
                        OtherClocks.NONE,
                        machine.stoppages(),
                        null));
    }
}
