package io.fettle.model.visits;

import io.fettle.model.visits.HorizonProblem.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Improves the last stops before a horizon by small changes: a job dropped, added or moved to a neighbour, and a stop moved. */
final class HorizonPolish {
    /** Roughly how many times an item may be priced in one round. */
    private static final double EFFORT = 2e6;

    private static final int ROUNDS = 8;

    private final HorizonProblem problem;
    private final Path from;
    private List<Stop> stops;
    private double least;

    private HorizonPolish(HorizonProblem problem, Path from, List<Stop> stops) {
        this.problem = problem;
        this.from = from;
        this.stops = stops;
        least = costOf(stops);
    }

    /** With no visit cost, no job moves: those that no longer pay before the horizon are only dropped. */
    static List<Stop> of(HorizonProblem problem, List<Stop> stops) {
        int size = problem.costs.length;
        int kept = Math.max(0, stops.size() - (int) Math.max(3, Math.sqrt(EFFORT / (size * (2.0 * size + 20)))));
        Path from = problem.along(problem.start(), stops.subList(0, kept));
        if (from == null) {
            return stops;
        }
        var polish = new HorizonPolish(problem, from, stops.subList(kept, stops.size()));
        boolean moves = problem.items.visitCost() > 0;
        boolean wears = Arrays.stream(problem.costs).anyMatch(HorizonItem::wears);
        double before = Double.MAX_VALUE;
        for (int round = 0; round < ROUNDS && polish.least < before - 1e-7 * Math.abs(before); round++) {
            before = polish.least;
            for (int k = polish.stops.size() - 1; k >= 0; k--) {
                polish.changeJobs(k, moves);
                if (moves && wears) {
                    polish.changeTime(k);
                }
            }
        }
        Path path = problem.along(from, polish.stops);
        return path == null ? stops : path.stops();
    }

    private void changeJobs(int k, boolean moves) {
        for (int item = 0; item < problem.costs.length; item++) {
            boolean present = stops.get(k).jobs().get(item);
            if (present || (moves && problem.costs[item].wears())) {
                keepIfCheaper(flipped(stops, k, item));
            }
            for (int other = k - 1; moves && other <= k + 1; other += 2) {
                if (other >= 0
                        && other < stops.size()
                        && stops.get(k).jobs().get(item)
                        && !stops.get(other).jobs().get(item)) {
                    keepIfCheaper(flipped(flipped(stops, k, item), other, item));
                }
            }
        }
    }

    private void changeTime(int k) {
        double time = stops.get(k).at();
        double low = k == 0 ? from.now() : stops.get(k - 1).at();
        double high = k == stops.size() - 1 ? problem.horizon : stops.get(k + 1).at();
        Path before = problem.along(from, stops.subList(0, k));
        if (before == null || stops.get(k).jobs().isEmpty()) {
            return;
        }
        double deadline = problem.deadline(before);
        var search = new TimeSearch(
                other -> problem.total(problem.along(before, moved(k, other).subList(k, stops.size()))),
                low,
                Math.min(high, deadline),
                problem.items.tie());
        search.consider(time);
        search.consider(deadline);
        search.refine((high - low) / 2, 1e-4 * (high - low));
        keepIfCheaper(moved(k, search.best()));
    }

    private List<Stop> moved(int k, double time) {
        List<Stop> changed = new ArrayList<>(stops);
        changed.set(k, new Stop(time, stops.get(k).jobs()));
        return changed;
    }

    private static List<Stop> flipped(List<Stop> stops, int k, int item) {
        var jobs = (BitSet) stops.get(k).jobs().clone();
        jobs.flip(item);
        List<Stop> changed = new ArrayList<>(stops);
        changed.set(k, new Stop(stops.get(k).at(), jobs));
        return changed;
    }

    private void keepIfCheaper(List<Stop> changed) {
        double cost = costOf(changed);
        if (cost < least - problem.items.tie()) {
            stops = changed;
            least = cost;
        }
    }

    private double costOf(List<Stop> some) {
        return problem.total(problem.along(from, some));
    }
}
