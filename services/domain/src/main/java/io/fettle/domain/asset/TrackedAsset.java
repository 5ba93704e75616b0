package io.fettle.domain.asset;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.condition.SignalSample;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An asset as of its last event: what the tracker has derived, and the wear that follows from that under its class's law.
 *
 * @param fit the number of the class's fit that it was aged under
 * @param policy its own, which overrides its class's
 * @param usage the first meter's value, carried on across meter swaps
 * @param meterOffset usage less the value on the present meter
 * @param severity the present one; smoothed, where a signal tells it
 * @param doubtedMeters how many meters since the last trusted one were not believed
 * @param symptoms absent unless its class plans by them
 */
public record TrackedAsset(
        String id,
        String classId,
        int classVersion,
        @Nullable Integer fit,
        @Nullable String name,
        @Nullable String depot,
        @Nullable Policy policy,
        AssetStatus status,
        @Nullable Breakdown breakdown,
        Instant asOf,
        double usage,
        double meterOffset,
        AssetState state,
        double severity,
        int failures,
        Exposure exposure,
        @Nullable RunningMission mission,
        List<Booking> bookings,
        MissionLog missionLog,
        Cycle cycle,
        Pace pace,
        int doubtedMeters,
        @Nullable MeasuredSeverity sensed,
        OtherClocks others,
        Stoppages stoppages,
        @Nullable Symptoms symptoms) {

    /**
     * The major failure that keeps an asset out of service.
     *
     * @param estimate what it was said to cost
     */
    public record Breakdown(
            Instant at, double usage, @Nullable Double estimate) {}

    /** This asset as it would be after a replacement then. */
    public TrackedAsset replacedAt(Instant time) {
        return new TrackedAsset(
                id,
                classId,
                classVersion,
                fit,
                name,
                depot,
                policy,
                AssetStatus.IN_SERVICE,
                null,
                time,
                usage,
                meterOffset,
                AssetState.NEW,
                severity,
                failures,
                new Exposure(0, 0, exposure.riskShape(), true, false, exposure.timekeeping()),
                mission,
                bookings,
                missionLog.renewed(),
                cycle.serviced(true, time, usage),
                new Pace(time, pace.usagePerDay(), pace.severity()),
                doubtedMeters,
                sensed,
                others.replacedAt(time),
                stoppages,
                symptoms == null ? null : new Symptoms(symptoms.model(), List.of()));
    }

    /** This asset as it would be with one more booking. */
    public TrackedAsset booked(Booking more) {
        return new TrackedAsset(
                id,
                classId,
                classVersion,
                fit,
                name,
                depot,
                policy,
                status,
                breakdown,
                asOf,
                usage,
                meterOffset,
                state,
                severity,
                failures,
                exposure,
                mission,
                Stream.concat(bookings.stream(), Stream.of(more))
                        .sorted(Comparator.comparing(Booking::startsAt))
                        .toList(),
                missionLog.noting(more.sketch()),
                cycle,
                pace,
                doubtedMeters,
                sensed,
                others.booked(more),
                stoppages,
                symptoms);
    }

    /** This asset now. Only a class that counts days gains usage without news. */
    public TrackedAsset projectedTo(Instant now, ClassSpec spec) {
        if (!spec.followsCalendar() || status == AssetStatus.RETIRED || !now.isAfter(asOf)) {
            return this;
        }
        if (sensed == null) {
            return ranTo(now, severity, Exposure.QUIET_DAYS, spec);
        }
        Instant held =
                Days.latest(asOf, Collections.min(List.of(now, sensed.last().heldUntil())));
        return ranTo(held, sensed.last().severity(), Exposure.QUIET_DAYS, spec)
                .ranTo(now, sensed.stated(), Exposure.QUIET_DAYS - Days.between(asOf, held), spec);
    }

    private TrackedAsset ranTo(Instant now, double wearingAt, double mostQuietDays, ClassSpec spec) {
        double days = Days.between(asOf, now);
        double quietDays = exposure.watched() ? Math.min(days, mostQuietDays) : 0;
        Exposure exposed = exposure.after(spec.expectedFailures(
                state.withRiskFactor(1),
                quietDays,
                wearingAt,
                spec.policyOf(policy).inForceAt(state.age()).effectiveProbability()));
        AssetState later = spec.run(state, days, wearingAt).withRiskFactor(exposed.riskFactor());
        return new TrackedAsset(
                id,
                classId,
                classVersion,
                fit,
                name,
                depot,
                policy,
                status,
                breakdown,
                now,
                usage + days,
                meterOffset,
                later,
                sensed == null ? severity : sensed.severityAt(now, severity),
                failures,
                exposed,
                mission,
                bookings,
                missionLog,
                cycle,
                new Pace(now, 1.0, pace.severity()),
                doubtedMeters,
                sensed,
                others,
                stoppages,
                symptoms);
    }

    public TrackedAsset with(OtherClocks clocks) {
        return with(clocks, symptoms);
    }

    /** @param samples those on its meter, which count if it has symptoms */
    public TrackedAsset sampled(Supplier<List<SignalSample>> samples) {
        return symptoms == null ? this : with(others, new Symptoms(symptoms.model(), samples.get()));
    }

    private TrackedAsset with(OtherClocks clocks, @Nullable Symptoms read) {
        return new TrackedAsset(
                id,
                classId,
                classVersion,
                fit,
                name,
                depot,
                policy,
                status,
                breakdown,
                asOf,
                usage,
                meterOffset,
                state,
                severity,
                failures,
                exposure,
                mission,
                bookings,
                missionLog,
                cycle,
                pace,
                doubtedMeters,
                sensed,
                clocks,
                stoppages,
                read);
    }

    /** The version and the fit that its ages were derived under. */
    public ClassSpec specIn(Catalog catalog) {
        return catalog.get(classId).spec(classVersion, fit);
    }

    public Optional<FittedLaw> fittedLawIn(Catalog catalog) {
        return catalog.get(classId).fittedLaw(fit);
    }
}
