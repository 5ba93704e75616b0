package io.fettle.domain.usage;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Fault;
import io.fettle.domain.asset.MeasuredSeverity;
import io.fettle.domain.asset.Measurement;
import io.fettle.domain.asset.Pace;
import io.fettle.domain.asset.Step;
import io.fettle.domain.asset.Stoppages;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.SeveritySignal;
import io.fettle.domain.usage.signal.SignalAccumulator;
import io.fettle.domain.usage.signal.SmoothedSeverity;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the tracker derives about an asset, besides its steps.
 *
 * @param others for each of the facts' further meters
 */
public record AssetUsage(AssetFacts facts, LatestUsage latest, List<LatestUsage> others) {

    private static final double TELLING_DAYS = 2;

    /**
     * @param tail the events whose meters are not yet trusted for good, which {@code applier} has been through
     * @param time that of the last event
     */
    static AssetUsage of(
            String assetId,
            EventApplier applier,
            JudgedEvents tail,
            double meterOffset,
            @Nullable SignalAccumulator signal,
            Instant time) {
        AssetLife life = applier.life();
        AssetIdentity identity = life.identity();
        Missions missions = life.missions();
        MeasuredSeverity sensed = sensed(life, applier.spec(), signal);
        SmoothedSeverity smoothed = life.smoothed();
        LastStep last = life.lastStep();
        Step.Run run = applier.here().run();
        return new AssetUsage(
                new AssetFacts(
                        assetId,
                        identity.classId(),
                        applier.assetClass().version(),
                        identity.name(),
                        identity.depot(),
                        identity.policy(),
                        life.status(),
                        life.service().breakdown(),
                        meterOffset,
                        sensed == null || smoothed == null
                                ? missions.severity()
                                : sensed.severityAt(time, smoothed.level()),
                        life.service().failures(),
                        life.service().historyUnknown(),
                        missions.running(),
                        missions.bookings(),
                        missions.log(),
                        life.service().cycle(),
                        tail.doubtedSinceTrusted(),
                        new StepSummary(
                                last.first(), last.count(), last.usage(), run.severity(), run.working(), run.watched()),
                        life.items().equals(ItemLog.NONE) ? null : life.items(),
                        null,
                        life.desk().stoppages().equals(Stoppages.NONE)
                                ? null
                                : life.desk().stoppages(),
                        null,
                        tail.restart().map(List::of).orElse(null)),
                new LatestUsage(life.asOf(), life.usage(), pace(life, applier.spec()), sensed, life.stretch()),
                List.of());
    }

    /** @param counted the same asset, as that meter counts it */
    AssetUsage with(String meterId, AssetUsage counted) {
        AssetFacts its = counted.facts;
        return new AssetUsage(
                facts.with(
                        new MeterFacts(
                                meterId,
                                its.meterOffset(),
                                its.doubtedMeters(),
                                its.cycle().startUsage(),
                                its.steps()),
                        its.allRestarts()),
                latest,
                Stream.concat(others.stream(), Stream.of(counted.latest)).toList());
    }

    /** Empty for a meter that it does not have. */
    public List<Step> tail(String meterId) {
        for (int i = 0; i < others.size(); i++) {
            MeterFacts meter = facts.otherMeters().get(i);
            if (meter.id().equals(meterId)) {
                return meter.steps().tail(facts.classId(), others.get(i));
            }
        }
        return meterId.equals(MeterSpec.MAIN) ? tail() : List.of();
    }

    AssetUsage with(List<Fault> faults) {
        return faults.isEmpty() ? this : new AssetUsage(facts.with(faults), latest, others);
    }

    public List<Step> tail() {
        return facts.steps().tail(facts.classId(), latest);
    }

    private static @Nullable MeasuredSeverity sensed(
            AssetLife life, ClassSpec spec, @Nullable SignalAccumulator signal) {
        SeveritySignal setting = spec.severity();
        if (signal == null || setting == null) {
            return null;
        }
        Measurement last = signal.last();
        return new MeasuredSeverity(
                last,
                Days.latest(last.heldUntil(), Days.after(last.measuredAt(), setting.smoothingDays())),
                life.missions().severity(),
                Optional.ofNullable(life.smoothed())
                        .map(SmoothedSeverity::values)
                        .filter(it -> it.signal().equals(setting.signal()))
                        .orElse(null));
    }

    private static Pace pace(AssetLife life, ClassSpec spec) {
        // Against a figure that the planner gave, an hour of readings says too little.
        Pace pace = life.log()
                .pace(spec.usagePerDay() == null ? 1.0 / 24 : TELLING_DAYS)
                .orElse(new Pace(
                        Days.latest(
                                life.service().since(), life.service().cycle().lifeStart()),
                        null,
                        1));
        // Nor do a signal's first few values tell how hard an asset usually works.
        boolean early = life.smoothed() != null
                && life.log().pace(TELLING_DAYS).map(Pace::usagePerDay).isEmpty();
        return early ? new Pace(pace.readAt(), pace.usagePerDay(), 1) : pace;
    }
}
