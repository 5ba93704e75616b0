package io.fettle.domain.asset;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Payer;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.fitting.History;
import io.fettle.model.lifetime.Lifetime;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of an asset's usage under unchanging conditions, with what ended it. Steps hold no law, so any law can be tried
 * on them, and ages derived again without the readings.
 *
 * @param number its place among the asset's steps, from 0
 * @param classId the asset's class during the stretch
 * @param effect absent where the kind says it all, as it does for a perfect PM
 * @param bill for a failure, a job or the start of a mission
 */
public record Step(
        int number,
        Kind kind,
        String classId,
        Instant time,
        Run run,
        @Nullable Effect effect,
        @Nullable Bill bill,
        @Nullable ItemWork work) {
    public Step(
            int number,
            Kind kind,
            String classId,
            Instant time,
            Run run,
            @Nullable Effect effect,
            @Nullable Bill bill) {
        this(number, kind, classId, time, run, effect, bill, null);
    }

    public enum Kind {
        /** Only the conditions change. */
        CHANGE,
        /** The part of a stretch that a signal put in one band of severity. The step that ends the stretch follows. */
        MEASURED,
        /** A mission starts. */
        MISSION,
        /** A mission ends, and no other starts. */
        MISSION_END,
        /** The asset joins another class. */
        TRANSFER,
        RETIREMENT,
        /** A retired asset is registered again. */
        RETURN,
        /** A registration gives its ages. */
        RESTATEMENT,
        FAILURE,
        MAJOR_FAILURE,
        /** A failure that wear did not cause, and that says nothing about a lifetime. */
        DAMAGE,
        MAJOR_DAMAGE,
        /** Only the bill of a check, or of other work. */
        OTHER,
        /** Only the bill of an earlier failure. */
        REPAIR,
        PM,
        REPLACEMENT;

        /** The failures and the jobs that bear on wear. */
        public static final List<Kind> WORK = List.of(FAILURE, MAJOR_FAILURE, PM, REPLACEMENT);

        public static final List<Kind> BILLED =
                List.of(FAILURE, MAJOR_FAILURE, DAMAGE, MAJOR_DAMAGE, OTHER, REPAIR, PM, REPLACEMENT);

        public static Kind ofFailure(boolean major, boolean wear) {
            return wear ? (major ? MAJOR_FAILURE : FAILURE) : major ? MAJOR_DAMAGE : DAMAGE;
        }

        public boolean isFailure() {
            return this == FAILURE || this == DAMAGE || isMajor();
        }

        public boolean isMajor() {
            return this == MAJOR_FAILURE || this == MAJOR_DAMAGE;
        }
    }

    /**
     * @param until the asset's usage at the end
     * @param working the share of its PMs that work
     * @param watched whether its failures were being recorded, from a known age
     * @param duty the value of a signal whose effect is learned. {@code severity} is then the stated one, which stands until it is
     */
    public record Run(
            double until,
            double severity,
            double working,
            boolean watched,
            @Nullable Double duty) {
        public Run(double until, double severity, double working, boolean watched) {
            this(until, severity, working, watched, null);
        }

        public double severityUnder(ClassSpec spec) {
            return spec.severityAt(duty, severity);
        }
    }

    /** What a PM did, or else the ages that a registration gave. */
    public record Effect(
            @Nullable PmEffect pm,
            @Nullable Double effectiveness,
            @Nullable AssetState restated) implements History.Effect {
        public static @Nullable Effect ofPm(PmEffect pm, @Nullable Double effectiveness) {
            return pm instanceof PmEffect.Perfect && effectiveness == null ? null : new Effect(pm, effectiveness, null);
        }

        @Override
        public AssetState apply(Lifetime lifetime, AssetState state) {
            return pm == null
                    ? requireNonNull(restated)
                    : doesNothing() ? state : pm.apply(lifetime, state, effectiveness);
        }

        /** A PM of effectiveness 0 is paid for, and restarts nothing. */
        public boolean doesNothing() {
            return effectiveness != null && effectiveness == 0;
        }
    }

    /**
     * What was spent, if the event says, and on whose account.
     *
     * @param failure the digest of a failure's key: its own, or for a job that of the failure whose estimate it replaces; else 0
     */
    public record Bill(
            @Nullable Double cost,
            @Nullable String depot,
            @Nullable String lessee,
            long failure,
            @Nullable Payer payer) {}

    public Step as(Kind other) {
        return as(other, null, null);
    }

    public Step as(Kind other, @Nullable Effect does, @Nullable Bill costs) {
        return new Step(number, other, classId, time, run, does, costs);
    }

    public Step on(ItemWork done, @Nullable Bill costs) {
        return new Step(number, Kind.CHANGE, classId, time, run, null, costs, done);
    }

    /** What happened at its end, whether to an item or to the machine. */
    public Kind happening() {
        return work == null ? kind : work.kind();
    }

    /** Whether it ends in a failure or a job that shows that class's records to be kept, on an item or on the machine. */
    public boolean isWorkOf(String owner) {
        return classId.equals(owner) && Kind.WORK.contains(happening());
    }

    /** The same ending, after other steps have taken up its usage. */
    public Step following(int steps, double severity, @Nullable Double duty) {
        return new Step(
                steps,
                kind,
                classId,
                time,
                new Run(run.until(), severity, run.working(), run.watched(), duty),
                effect,
                bill,
                work);
    }

    public boolean runsLike(Step other) {
        return run.equals(other.run);
    }

    /** Whether it ends in a failure that says something about its class's lifetime. */
    public boolean isEvidence(ClassSpec spec) {
        return run.watched()
                && (kind == Kind.MAJOR_FAILURE
                        || (kind == Kind.FAILURE && !spec.policy().ignoresMinorFailures()));
    }

    /** Whether it is a PM that removes a share of the wear, and did not report which. */
    public boolean hasAssumedEffect() {
        return kind == Kind.PM
                && (effect == null
                        || (effect.effectiveness() == null
                                && (effect.pm() instanceof PmEffect.Kijima1
                                        || effect.pm() instanceof PmEffect.Kijima2)));
    }

    /** An effectiveness that is learned is an estimate, so like a lifetime it applies to the whole history. */
    public @Nullable Effect effectUnder(ClassSpec spec) {
        PmEffect learned = spec.pmEffect();
        return learned != null && hasAssumedEffect() && spec.pmToLearn().isPresent()
                ? Effect.ofPm(learned, null)
                : effect;
    }

    /** What it leaves of the state that the asset had reached. */
    public AssetState after(ClassSpec spec, AssetState reached) {
        Effect done = effectUnder(spec);
        if (done != null) {
            return done.apply(spec.wear(), reached);
        }
        return switch (kind) {
            case PM -> new PmEffect.Perfect().apply(spec.wear(), reached, null);
            case FAILURE -> spec.repair(reached);
            case REPLACEMENT -> AssetState.NEW;
            default -> reached;
        };
    }
}
