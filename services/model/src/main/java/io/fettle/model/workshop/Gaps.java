package io.fettle.model.workshop;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Puts jobs into the cheapest gaps, and moves nothing else. */
final class Gaps {
    /** Past this many steps, settling tries one start in a gap. Past twice as many, it stops. */
    private static final long STEPS = 100_000_000;

    private static final int PASSES = 8;

    private final Board board;
    private boolean thorough = true;
    private double bestCost;
    private int bestBay;
    private int bestStart;

    Gaps(Board board) {
        this.board = board;
    }

    /** Until no job would gain by moving alone. Those that are dearest to leave out choose first. */
    static void settle(Board board) {
        var gaps = new Gaps(board);
        long began = board.steps();
        List<Integer> order = IntStream.range(0, board.jobs())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        job -> -board.curve(job).job().costIfLeftOut() / board.length(job)))
                .toList();
        boolean gained = true;
        for (int pass = 0; gained && pass < PASSES; pass++) {
            gained = false;
            for (int job : order) {
                gaps.thorough = board.steps() - began < STEPS;
                gained |= board.steps() - began < 2 * STEPS && gaps.improve(job);
            }
        }
    }

    /** @return whether the job, placed or not, found a cheaper place */
    boolean improve(int job) {
        if (board.regret(job) <= 0) {
            return false;
        }
        double before = board.cost(job);
        bestCost = before;
        bestBay = board.bay(job);
        bestStart = board.start(job);
        board.lift(job);
        // One start in each gap gives a cost that rules out most bands of the full search.
        search(job, false);
        if (thorough) {
            search(job, true);
        }
        return bestBay != Board.OUT && board.put(job, bestBay, bestStart) && bestCost < before;
    }

    private void search(int job, boolean everyStart) {
        Curve curve = board.curve(job);
        int firstBand = 0;
        int lastBand = curve.bands() - 1;
        while (firstBand < lastBand && curve.bandCost(firstBand) >= bestCost) {
            firstBand++;
        }
        while (firstBand < lastBand && curve.bandCost(lastBand) >= bestCost) {
            lastBand--;
        }
        board.spend(1 + curve.bands() / 16);
        int earliest = firstBand * curve.bandWidth();
        int latest = (lastBand + 1) * curve.bandWidth() - 1;
        for (int bay = 0; bay < board.bays() && bestCost > curve.least(); bay++) {
            Sequence row = board.row(bay);
            int first = row.indexAt(earliest);
            int next = first;
            for (; next < row.size() && row.end(next - 1) <= latest; next++) {
                int from = Math.max(earliest, row.end(next - 1));
                int to = Math.min(latest, row.start(next) - board.length(job));
                if (from <= to && everyStart) {
                    tryAll(job, bay, from, to);
                } else if (from <= to) {
                    tryOne(job, bay, Math.max(from, Math.min(to, curve.bestStart())));
                }
            }
            board.spend(1 + (next - first) / 8);
        }
    }

    private void tryAll(int job, int bay, int from, int to) {
        Curve curve = board.curve(job);
        int width = curve.bandWidth();
        board.spend((to - from) / width / 8);
        for (int band = from / width; band <= to / width; band++) {
            int last = Math.min(to, (band + 1) * width - 1);
            for (int start = Math.max(from, band * width); start <= last && curve.bandCost(band) < bestCost; start++) {
                tryOne(job, bay, start);
            }
        }
    }

    private void tryOne(int job, int bay, int start) {
        double cost = board.costAt(job, start);
        if (cost < bestCost && board.isAssetFree(job, start)) {
            bestCost = cost;
            bestBay = bay;
            bestStart = start;
        }
    }
}
