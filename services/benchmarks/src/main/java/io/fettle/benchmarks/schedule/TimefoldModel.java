package io.fettle.benchmarks.schedule;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.valuerange.CountableValueRange;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeFactory;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import ai.timefold.solver.core.api.score.calculator.IncrementalScoreCalculator;
import io.fettle.model.workshop.Job;
import io.fettle.model.workshop.Workshop;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A workshop as Timefold sees it. Timefold makes and copies these by reflection, and fills in their fields. */
@SuppressWarnings("NullAway.Init")
public final class TimefoldModel {
    private TimefoldModel() {}

    @PlanningEntity
    public static class Visit {
        Job job;

        @PlanningVariable(allowsUnassigned = true)
        @Nullable
        Integer start;
    }

    @PlanningSolution
    public static class Diary {
        Workshop workshop;

        @PlanningEntityCollectionProperty
        List<Visit> visits;

        @PlanningScore
        HardSoftLongScore score;

        @ValueRangeProvider
        public CountableValueRange<Integer> getStarts() {
            return ValueRangeFactory.createIntValueRange(0, workshop.slots());
        }
    }

    /** Incremental by hand, which is Timefold's quickest kind of score. */
    public static class Scorer implements IncrementalScoreCalculator<Diary, HardSoftLongScore> {
        private int[] room;
        private int[][] assetRoom;
        private long broken;
        private long cost;

        @Override
        public void resetWorkingSolution(Diary diary) {
            room = Starts.room(diary.workshop);
            assetRoom = new int[diary.visits.size()][];
            Set<Integer> seen = new HashSet<>();
            for (Visit visit : diary.visits) {
                if (!seen.add(visit.job.asset())) {
                    assetRoom[visit.job.asset()] =
                            IntStream.of(room).map(any -> 1).toArray();
                }
            }
            broken = 0;
            cost = 0;
            diary.visits.forEach(visit -> count(visit, 1));
        }

        @Override
        public void beforeVariableChanged(Object visit, String variable) {
            count((Visit) visit, -1);
        }

        @Override
        public void afterVariableChanged(Object visit, String variable) {
            count((Visit) visit, 1);
        }

        @Override
        public HardSoftLongScore calculateScore() {
            return HardSoftLongScore.of(-broken, -cost);
        }

        @Override
        public void beforeEntityAdded(Object visit) {}

        @Override
        public void afterEntityAdded(Object visit) {
            count((Visit) visit, 1);
        }

        @Override
        public void beforeEntityRemoved(Object visit) {
            count((Visit) visit, -1);
        }

        @Override
        public void afterEntityRemoved(Object visit) {}

        private void count(Visit visit, int sign) {
            Job job = visit.job;
            Integer start = visit.start;
            if (start == null) {
                cost += sign * Starts.units(job.costIfLeftOut());
            } else if (start + job.length() > room.length
                    || !Double.isFinite(job.costAt().applyAsDouble(start))) {
                broken += (long) sign * job.length();
            } else {
                cost += sign * Starts.units(job.costAt().applyAsDouble(start));
                use(room, start, job.length(), sign);
                if (assetRoom[job.asset()] != null) {
                    use(assetRoom[job.asset()], start, job.length(), sign);
                }
            }
        }

        private void use(int[] left, int start, int length, int sign) {
            for (int slot = start; slot < start + length; slot++) {
                broken += Math.min(0, left[slot]) - Math.min(0, left[slot] - sign);
                left[slot] -= sign;
            }
        }
    }
}
