package io.fettle.domain.usage;

import io.fettle.domain.asset.Exposure;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.ageing.AssetState;

/**
 * All of an asset's state that depends on a law. It follows from the asset's steps alone.
 *
 * @param firstStep the last replacement's number, before which nothing matters
 * @param steps how many there have been
 * @param usage that at the last one
 * @param seen as in {@link Exposure}
 * @param onMission the failures expected since the last mission started
 */
record WearState(
        int firstStep, int steps, double usage, AssetState state, int seen, double expected, double onMission) {
    static final WearState NEW = new WearState(0, 0, 0, AssetState.NEW, 0, 0, 0);

    WearState through(Step step, ClassSpec spec) {
        Step.Run run = step.run();
        if (step.kind() == Step.Kind.REPLACEMENT) {
            return new WearState(step.number(), step.number() + 1, run.until(), AssetState.NEW, 0, 0, 0);
        }
        double failures = spec.expectedFailures(state, run.until() - usage, run.severity(), run.working());
        boolean leaves = step.kind() == Step.Kind.TRANSFER;
        return new WearState(
                firstStep,
                step.number() + 1,
                run.until(),
                step.after(spec, spec.run(state, run.until() - usage, run.severity())),
                leaves ? 0 : seen + (step.isEvidence(spec) ? 1 : 0),
                leaves ? 0 : Exposure.bounded(expected + (run.watched() ? failures : 0)),
                step.kind() == Step.Kind.MISSION ? 0 : Exposure.bounded(onMission + failures));
    }
}
