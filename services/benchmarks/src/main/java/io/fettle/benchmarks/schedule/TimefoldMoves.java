package io.fettle.benchmarks.schedule;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.impl.heuristic.move.AbstractMove;
import ai.timefold.solver.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moves between nearby times, since Timefold's own nearby selection is not in its open edition. */
public class TimefoldMoves implements MoveIteratorFactory<TimefoldModel.Diary, TimefoldMoves.Retime> {
    private static final int PARTNER_DRAWS = 200;

    /** New starts for one visit, or two. */
    public static final class Retime extends AbstractMove<TimefoldModel.Diary> {
        private final List<TimefoldModel.Visit> visits;
        private final int[] starts;

        Retime(List<TimefoldModel.Visit> visits, int... starts) {
            this.visits = visits;
            this.starts = starts;
        }

        @Override
        public boolean isMoveDoable(ScoreDirector<TimefoldModel.Diary> director) {
            return IntStream.of(starts)
                    .allMatch(start -> start >= 0
                            && start < director.getWorkingSolution().workshop.slots());
        }

        @Override
        protected void doMoveOnGenuineVariables(ScoreDirector<TimefoldModel.Diary> director) {
            for (int i = 0; i < starts.length; i++) {
                director.beforeVariableChanged(visits.get(i), "start");
                visits.get(i).start = starts[i];
                director.afterVariableChanged(visits.get(i), "start");
            }
        }
    }

    @Override
    public long getSize(ScoreDirector<TimefoldModel.Diary> director) {
        return director.getWorkingSolution().visits.size();
    }

    @Override
    public Iterator<Retime> createOriginalMoveIterator(ScoreDirector<TimefoldModel.Diary> director) {
        throw new UnsupportedOperationException("These moves come only by lot");
    }

    @Override
    public Iterator<Retime> createRandomMoveIterator(ScoreDirector<TimefoldModel.Diary> director, Random random) {
        TimefoldModel.Diary diary = director.getWorkingSolution();
        return Stream.generate(() -> draw(diary, random)).iterator();
    }

    /** A shift; or a swap with the visit that follows it, or with a nearby one of its length. */
    private static Retime draw(TimefoldModel.Diary diary, Random random) {
        TimefoldModel.Visit visit = diary.visits.get(random.nextInt(diary.visits.size()));
        int start = visit.start == null ? random.nextInt(diary.workshop.slots()) : visit.start;
        int length = visit.job.length();
        int reach = 2 << random.nextInt(8);
        for (int draws = random.nextBoolean() ? PARTNER_DRAWS : 0; draws > 0; draws--) {
            TimefoldModel.Visit other = diary.visits.get(random.nextInt(diary.visits.size()));
            Integer there = other.start;
            if (there != null && there == start + length) {
                return new Retime(List.of(visit, other), start + other.job.length(), start);
            }
            if (there != null && there != start && other.job.length() == length && Math.abs(there - start) <= reach) {
                return new Retime(List.of(visit, other), there, start);
            }
        }
        return new Retime(List.of(visit), start + random.nextInt(2 * reach + 1) - reach);
    }
}
