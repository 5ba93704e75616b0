package io.fettle.domain.review;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.price.Incident;
import io.fettle.domain.price.PriceKind;
import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.Hazards;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one clock's real history, and what ended it.
 *
 * @param from when it began
 * @param usage its length
 * @param incident the failure or the clock's own planned job that ended it. Other work, such as a larger job that includes it, has none
 * @param brokenDown whether the clock was waiting for the replacement that a major failure had forced
 */
record Leg(Step step, Instant from, double usage, @Nullable Incident incident, boolean brokenDown) {
    Instant until() {
        return step.time();
    }

    double startUsage() {
        return step.run().until() - usage;
    }

    boolean isWatched() {
        return step.run().watched() && !brokenDown;
    }

    /** Whether it ends in a failure that the clock's law is about. */
    boolean fails(ClassSpec spec) {
        return incident != null && isWatched() && step.isEvidence(spec);
    }

    Optional<PriceKind> job() {
        return Optional.ofNullable(incident).map(Incident::kind).filter(PriceKind::isPlanned);
    }

    /** Its part before a time within it. Usage is taken to have been even. */
    Leg before(Instant time) {
        double part = usage * Days.between(from, time) / Days.between(from, until());
        Step.Run run = step.run();
        return new Leg(
                new Step(
                        step.number(),
                        Step.Kind.CHANGE,
                        step.classId(),
                        time,
                        new Step.Run(startUsage() + part, run.severity(), run.working(), run.watched(), run.duty()),
                        null,
                        null),
                from,
                part,
                null,
                brokenDown);
    }

    Leg after(Leg part) {
        return new Leg(step, part.until(), Math.max(0, usage - part.usage), incident, brokenDown);
    }

    AssetState run(ClassSpec spec, AssetState state, double part) {
        return spec.run(state, part, step.run().severityUnder(spec));
    }

    /** The state that it leaves, from that at its start. */
    AssetState through(ClassSpec spec, AssetState state) {
        return step.after(spec, run(spec, state, usage));
    }

    /** Those expected in so much of it, from that state. */
    double failures(ClassSpec spec, AssetState state, double part) {
        return part == 0
                ? 0
                : spec.expectedFailures(
                        state, part, step.run().severityUnder(spec), step.run().working());
    }

    double intensity(ClassSpec spec, AssetState state) {
        return Ageing.intensity(
                new Hazards(spec.wear()),
                state,
                step.run().severityUnder(spec),
                step.run().working());
    }
}
