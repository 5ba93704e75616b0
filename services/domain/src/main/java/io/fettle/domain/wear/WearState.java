package io.fettle.domain.wear;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.asset.Exposure;
import io.fettle.domain.asset.OtherClocks;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.Step;
import io.fettle.domain.asset.Stoppages;
import io.fettle.domain.asset.Symptoms;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.usage.AssetFacts;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.usage.LatestUsage;
import io.fettle.domain.usage.Tracking;
import io.fettle.model.ageing.AssetState;
import java.util.List;

/**
 * All of an asset's state that depends on a failure law. It follows from the asset's steps alone.
 *
 * @param steps how many it has been through
 * @param usage that at the last one
 * @param seen as in {@link Exposure}
 * @param onMission the failures expected since the last mission started
 */
public record WearState(int steps, double usage, AssetState state, int seen, double expected, double onMission) {

    /** Before the first step, or before a replacement with that number. */
    public static WearState before(int step) {
        return new WearState(step, 0, AssetState.NEW, 0, 0, 0);
    }

    /** The asset, where that result holds all of its steps. */
    public static TrackedAsset ofWhole(Tracking.Result history, Catalog catalog) {
        var items = new ItemWear(history.asset(), catalog, List.of());
        history.steps().forEach(step -> items.add(MeterSpec.MAIN, step));
        history.meterSteps().forEach(meter -> meter.steps().forEach(step -> items.add(meter.meterId(), step)));
        return Symptoms.sampled(
                items.addedTo(before(0).through(history.steps(), catalog).of(history.asset(), catalog)),
                history::samplesOn);
    }

    public WearState through(Step step, Catalog catalog) {
        Step.Run run = step.run();
        if (step.kind() == Step.Kind.REPLACEMENT) {
            return new WearState(step.number() + 1, run.until(), AssetState.NEW, 0, 0, 0);
        }
        ClassSpec spec = catalog.get(step.classId()).spec();
        double severity = run.severityUnder(spec);
        double failures = spec.expectedFailures(state, run.until() - usage, severity, run.working());
        boolean leaves = step.kind() == Step.Kind.TRANSFER;
        return new WearState(
                step.number() + 1,
                run.until(),
                step.after(spec, spec.run(state, run.until() - usage, severity)),
                leaves ? 0 : seen + (step.isEvidence(spec) ? 1 : 0),
                leaves ? 0 : Exposure.bounded(expected + (run.watched() ? failures : 0)),
                step.kind() == Step.Kind.MISSION ? 0 : Exposure.bounded(onMission + failures));
    }

    private WearState through(List<Step> more, Catalog catalog) {
        WearState worn = this;
        for (Step step : more) {
            worn = worn.through(step, catalog);
        }
        return worn;
    }

    /** The asset at its latest reading and without its items, where this is its wear after all of its steps. */
    public TrackedAsset of(AssetUsage asset, Catalog catalog) {
        AssetFacts facts = asset.facts();
        LatestUsage latest = asset.latest();
        AssetClass assetClass = catalog.get(facts.classId());
        WearState worn = through(asset.tail(), catalog);
        var exposure = new Exposure(
                worn.seen,
                worn.expected,
                assetClass.riskShape().orElse(null),
                facts.steps().watched(),
                facts.historyUnknown(),
                FittedLaw.timekeepingOf(assetClass));
        RunningMission mission = facts.mission();
        var duty = new PresentDuty(facts.severity(), latest.pace(), latest.sensed())
                .under(assetClass.spec(), latest.asOf());
        return new TrackedAsset(
                facts.id(),
                facts.classId(),
                assetClass.version(),
                assetClass.fit(),
                facts.name(),
                facts.depot(),
                facts.policy(),
                facts.status(),
                facts.breakdown(),
                latest.asOf(),
                latest.usage(),
                facts.meterOffset(),
                worn.state.withRiskFactor(exposure.riskFactor()),
                duty.severity(),
                facts.failures(),
                exposure,
                mission == null ? null : mission.exposedTo(worn.onMission),
                facts.bookings(),
                facts.missionLog(),
                facts.cycle(),
                duty.pace(),
                facts.doubtedMeters(),
                duty.sensed(),
                OtherClocks.NONE,
                requireNonNullElse(facts.stoppages(), Stoppages.NONE),
                Symptoms.unread(assetClass));
    }
}
