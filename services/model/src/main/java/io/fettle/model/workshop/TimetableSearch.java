package io.fettle.model.workshop;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Makes two timetables, one by mending the current one and one afresh, and keeps the current one but for the changes
 * that pay. The fresh one is the same whatever the jobs' current places are, so solving again does not reshuffle them.
 */
final class TimetableSearch {
    /** Of annealing afresh. Mending may take half as many. */
    private static final long MOST_STEPS = 50_000_000;

    private static final long MOST_PATCHING_STEPS = 1_000_000;
    private static final long STEPS_A_JOB = 50_000;

    /** A few jobs have few but deep local optima, and gain more from starting again, hotter, than from a long run. */
    static final int FEW_JOBS = 12;

    private static final int RESTARTS = 20;
    private static final double HEAT = 5;
    private static final double RESTART_HEAT = 50;
    private static final double MENDING_HEAT = 0.03;

    private TimetableSearch() {}

    /** The current places that are still allowed, and then each job in its cheapest gap. */
    static Board begin(Workshop workshop, List<Curve> curves) {
        var board = new Board(workshop, curves);
        keepCurrent(board);
        Gaps.settle(board);
        return board;
    }

    static void improve(Board board) {
        if (board.bays() > 0 && board.regret() > 0) {
            long steps = Math.min(MOST_STEPS, STEPS_A_JOB * board.jobs());
            mend(board, steps / 2);
            afresh(board, steps);
            Gaps.settle(board);
        }
        Homing.restore(board);
    }

    /** Only mends, in work that grows with the number of jobs that have had to move, and not with all. */
    static void patch(Board board) {
        if (board.bays() > 0 && board.regret() > 0) {
            mend(board, MOST_PATCHING_STEPS);
        }
        Homing.restore(board);
    }

    /** Where two clash, the one that is dearer to leave out stays. One whose bay is gone takes any that is free then. */
    private static void keepCurrent(Board board) {
        List<Integer> order = IntStream.range(0, board.jobs())
                .boxed()
                .sorted(Comparator.comparingDouble(job -> -board.cost(job)))
                .toList();
        for (int job : order) {
            Place current = board.current(job);
            if (current != null
                    && Homing.homeOf(board, job) != Board.OUT
                    && board.costAt(job, current.start()) <= board.cost(job)) {
                board.put(job, current.bay(), current.start());
            }
        }
        for (int job : order) {
            Place current = board.current(job);
            if (current != null
                    && Homing.homeOf(board, job) == Board.OUT
                    && board.costAt(job, current.start()) <= board.cost(job)) {
                for (int bay = 0; bay < board.bays() && !board.isPlaced(job); bay++) {
                    board.put(job, bay, current.start());
                }
            }
        }
    }

    private static void mend(Board board, long mostSteps) {
        long unsettled = IntStream.range(0, board.jobs())
                .filter(job -> !board.keepsItsStart(job))
                .count();
        if (unsettled < board.jobs()) {
            Board trial = board.copy();
            long steps = Math.min(mostSteps, 4 * STEPS_A_JOB * unsettled);
            merge(
                    board,
                    new Annealing(trial, new SplittableRandom(1))
                            .run(steps, MENDING_HEAT, job -> !trial.keepsItsStart(job)));
        }
    }

    private static void afresh(Board board, long steps) {
        var random = new SplittableRandom(2);
        var prices = new Prices(board.blank());
        boolean isFew = board.jobs() <= FEW_JOBS;
        int runs = isFew ? RESTARTS : 1;
        for (int run = 0; run < runs && board.regret() > 0; run++) {
            Board trial = board.blank();
            Opening.fill(trial, prices, random);
            merge(
                    board,
                    new Annealing(trial, random).run(steps / runs, run % 2 == 0 ? HEAT : RESTART_HEAT, job -> true));
        }
    }

    private static void merge(Board board, Board rival) {
        Homing.restore(rival);
        Merger.improve(board, rival);
    }
}
