package io.fettle.domain.fit;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Exposure;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.TrackRecord;
import io.fettle.domain.usage.Tracking;
import io.fettle.model.Require;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.Observation;
import io.fettle.model.forecast.Timekeeping;
import io.fettle.model.lifetime.Weibull;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of a class's assets say about its lifetime.
 *
 * @param recorded the failures among them, those included that the history must leave out
 * @param beforeFailures the same history, up to the date of the first failure
 * @param trackRecord how well the class has kept to its dates
 */
public record Evidence(
        History history,
        int recorded,
        Optional<Instant> firstFailure,
        History beforeFailures,
        TrackRecord trackRecord) {

    /** With what the class's orders say too. */
    public Evidence with(Punctuality orders) {
        Timekeeping drift = trackRecord.timekeeping();
        var kept = new Timekeeping(
                drift.dailyVariance(), drift.paceError(), orders.lateDays(), orders.lateSpread(), orders.missedShare());
        return new Evidence(
                history,
                recorded,
                firstFailure,
                beforeFailures,
                new TrackRecord(kept, trackRecord.stretches(), orders.jobs()));
    }

    /**
     * What must be known of all the steps before the first is taken.
     *
     * @param works how many failures and jobs the class has
     */
    public record Dates(Optional<Instant> firstFailure, Instant firstWork, Instant lastWork, long works) {
        /** A class that goes on has a silence of this many mean gaps only once in 20,000. */
        private static final double LONGEST_SILENCE = 10;

        /** For records that are known to reach that far. */
        public static Dates until(Instant end) {
            return new Dates(Optional.empty(), end, end, 0);
        }

        static Dates of(Optional<Instant> firstFailure, List<Step> work, Instant now) {
            List<Instant> times = work.stream().map(Step::time).sorted().toList();
            return times.isEmpty()
                    ? until(now)
                    : new Dates(firstFailure, times.get(0), times.get(times.size() - 1), times.size());
        }

        /** After a long silence the records are taken to have stopped, and the busier they were, the sooner. */
        Instant recordedUntil(Instant now) {
            if (Days.between(lastWork, now) <= Exposure.QUIET_DAYS) {
                return now;
            }
            double gap = works < 2 ? Exposure.QUIET_DAYS : Days.between(firstWork, lastWork) / (works - 1);
            return Days.after(lastWork, Math.min(Exposure.QUIET_DAYS, LONGEST_SILENCE * gap));
        }
    }

    /** Of whole histories that are at hand. */
    public static Evidence of(AssetClass assetClass, Collection<Tracking.Result> histories, Instant now) {

        List<Step> worked = histories.stream()
                .flatMap(it -> it.steps().stream())
                .filter(it -> it.isWorkOf(assetClass.id()))
                .toList();
        var gatherer = new Gatherer(
                assetClass,
                Dates.of(
                        worked.stream()
                                .filter(it -> it.isEvidence(assetClass.spec()))
                                .map(Step::time)
                                .min(Instant::compareTo),
                        worked,
                        now),
                now);
        for (Tracking.Result history : histories) {
            gatherer.nextAsset(history.asset().facts().id());
            history.steps().forEach(gatherer::add);
            gatherer.close(history.asset().tail());
        }
        return gatherer.evidence();
    }

    /** Takes one asset's steps after another's, each in order and ended by its tail. */
    public static final class Gatherer {
        private final String classId;
        private final ClassSpec spec;
        private final Optional<Instant> firstFailure;
        private final Instant quietUntil;
        private final History.@Nullable Effect knownRepair;
        private final History.Builder all = new History.Builder();
        private final History.Builder early = new History.Builder();
        private final PaceErrors pace = new PaceErrors();
        private @Nullable Step last;
        private int recorded;

        /** Whether the asset could have no wear at all, under some law of the form. */
        private boolean unworn;

        public Gatherer(AssetClass assetClass, Dates dates, Instant now) {
            classId = assetClass.id();
            spec = assetClass.configured();
            firstFailure = dates.firstFailure();
            quietUntil = dates.recordedUntil(now);
            knownRepair =
                    spec.repairEffectToLearn() == RepairEffect.MINIMAL ? (law, state) -> spec.repair(state) : null;
        }

        public void nextAsset(String assetId) {
            pace.endAsset();
            all.nextAsset(assetId);
            early.nextAsset(assetId);
            last = null;
            unworn = true;
        }

        public void add(Step step) {
            unworn &= step.run().until() == (last == null ? 0 : last.run().until());
            boolean evidence = step.classId().equals(classId) && step.isEvidence(spec);
            recorded += evidence ? 1 : 0;
            // No law gives a failure at no age a finite likelihood, and one such record must not stop all learning.
            boolean watched = step.run().watched() && step.classId().equals(classId) && !(evidence && unworn);
            // A failure that is not watched is no evidence, but its repair still takes wear away.
            Observation.Kind kind = (watched ? evidence : step.kind() == Step.Kind.FAILURE)
                    ? Observation.Kind.FAILURE
                    : switch (step.kind()) {
                        case PM ->
                            step.effect() != null && step.effect().doesNothing()
                                    ? Observation.Kind.START
                                    : Observation.Kind.PM;
                        case REPLACEMENT -> Observation.Kind.REPLACEMENT;
                        default -> Observation.Kind.START;
                    };
            History.Effect effect = step.kind() == Step.Kind.FAILURE ? knownRepair : effectOf(step);
            add(all, step, step.run().until(), watched, kind, effect);
            firstFailure.ifPresent(first -> addEarly(step, first, watched, kind, effect));
            unworn = leavesNoWear(step);
            if (!step.classId().equals(classId) || step.kind() == Step.Kind.RETURN) {
                pace.endAsset();
            } else if (!spec.followsCalendar() && step.kind() != Step.Kind.MEASURED) {
                pace.add(step.time(), step.run().until());
            }
            last = step;
        }

        /** Where usage follows the calendar, the days since an asset's last event have passed without a failure too. */
        public void close(List<Step> tail) {
            tail.subList(0, tail.size() - 1).forEach(this::add);
            Step open = tail.get(tail.size() - 1);
            Step.Run run = open.run();
            double days = spec.followsCalendar() ? Math.max(0, Days.between(open.time(), quietUntil)) : 0;
            add(new Step(
                    open.number(),
                    open.kind(),
                    open.classId(),
                    Days.after(open.time(), days),
                    new Step.Run(run.until() + days, run.severity(), run.working(), run.watched()),
                    null,
                    null));
        }

        public Evidence evidence() {
            pace.endAsset();
            var drift = new Timekeeping(pace.dailyVariance(), pace.paceError(), 0, 0, 0);
            return new Evidence(
                    all.build(), recorded, firstFailure, early.build(), new TrackRecord(drift, pace.stretches(), 0));
        }

        private History.@Nullable Effect effectOf(Step step) {
            Step.Effect effect = step.effectUnder(spec);
            return effect != null && step.hasAssumedEffect() ? (History.AssumedEffect) effect::apply : effect;
        }

        private void addEarly(
                Step step, Instant first, boolean watched, Observation.Kind kind, History.@Nullable Effect effect) {
            if (step.time().isBefore(first)) {
                add(early, step, step.run().until(), watched, kind, effect);
            } else if (last != null && last.time().isBefore(first)) {
                double share = Days.between(last.time(), first) / Days.between(last.time(), step.time());
                add(
                        early,
                        step,
                        last.run().until()
                                + share * (step.run().until() - last.run().until()),
                        watched,
                        Observation.Kind.END,
                        null);
            }
        }

        private void add(
                History.Builder history,
                Step step,
                double usage,
                boolean watched,
                Observation.Kind kind,
                History.@Nullable Effect effect) {
            Step.Run run = step.run();
            history.add(
                    new Observation(Math.min(usage, Require.LARGEST), kind, run.severity()),
                    watched,
                    run.working(),
                    effect);
            // Another class's values may be those of another signal.
            Double duty = run.duty();
            if (duty != null && step.classId().equals(classId)) {
                history.measured(duty);
            }
        }

        private boolean leavesNoWear(Step step) {
            Step.Effect effect = step.effectUnder(spec);
            var worn = AssetState.used(1, 1, 1);
            if (effect != null) {
                return (unworn && effect.pm() != null)
                        || effect.apply(new Weibull(2, 1), worn).virtualAge() == 0;
            }
            return switch (step.kind()) {
                case PM, REPLACEMENT -> true;
                case FAILURE ->
                    unworn || knownRepair == null || spec.repair(worn).virtualAge() == 0;
                default -> unworn;
            };
        }
    }
}
