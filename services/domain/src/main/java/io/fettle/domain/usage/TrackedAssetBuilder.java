package io.fettle.domain.usage;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Exposure;
import io.fettle.domain.asset.MeasuredSeverity;
import io.fettle.domain.asset.Measurement;
import io.fettle.domain.asset.Pace;
import io.fettle.domain.asset.Step;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.SeveritySignal;
import io.fettle.domain.usage.signal.SignalAccumulator;
import io.fettle.domain.usage.signal.SmoothedSeverity;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the other services are told of a life.
 *
 * @param open the usage since its last step
 * @param time that of its last event
 */
record TrackedAssetBuilder(
        AssetLife life,
        AssetClass assetClass,
        Step open,
        @Nullable SignalAccumulator gauge,
        Instant time) {
    private static final double TELLING_DAYS = 2;

    TrackedAsset of(String assetId, double meterOffset, int doubtedMeters) {
        AssetIdentity identity = life.identity();
        MeasuredSeverity sensed = sensed();
        SmoothedSeverity smoothed = life.smoothed();
        WearState worn = life.worn().through(open, assetClass.spec());
        var exposure = new Exposure(
                worn.seen(),
                worn.expected(),
                assetClass.riskShape().orElse(null),
                open.run().watched(),
                life.historyUnknown());
        return new TrackedAsset(
                assetId,
                identity.classId(),
                assetClass.version(),
                assetClass.fit(),
                identity.name(),
                identity.depot(),
                identity.policy(),
                life.status(),
                life.breakdown(),
                life.asOf(),
                life.usage(),
                meterOffset,
                worn.state().withRiskFactor(exposure.riskFactor()),
                sensed == null || smoothed == null
                        ? life.missions().severity()
                        : sensed.severityAt(time, smoothed.level()),
                life.failures(),
                exposure,
                life.missions().exposedTo(worn.onMission()).running(),
                life.missions().bookings(),
                life.missions().log(),
                life.cycle(),
                pace(),
                doubtedMeters,
                sensed);
    }

    private @Nullable MeasuredSeverity sensed() {
        SeveritySignal setting = assetClass.spec().severity();
        if (gauge == null || setting == null) {
            return null;
        }
        Measurement last = gauge.last();
        return new MeasuredSeverity(
                last,
                Days.latest(last.heldUntil(), Days.after(last.measuredAt(), setting.smoothingDays())),
                life.missions().severity());
    }

    private Pace pace() {
        // Against a figure that the planner gave, an hour of readings says too little.
        Pace pace = life.log()
                .pace(assetClass.spec().usagePerDay() == null ? 1.0 / 24 : TELLING_DAYS)
                .orElse(new Pace(life.cycle().lifeStart(), null, 1));
        // Nor do a signal's first few values tell how hard an asset usually works.
        boolean early = life.smoothed() != null
                && life.log().pace(TELLING_DAYS).map(Pace::usagePerDay).isEmpty();
        return early ? new Pace(pace.readAt(), pace.usagePerDay(), 1) : pace;
    }
}
