package io.fettle.model.visits;

import static io.fettle.model.visits.NextJob.NEVER;

import io.fettle.model.visits.HorizonProblem.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A beam search for the stops up to a horizon. Under fixed intervals some best plan stops only at a deadline, and does
 * only the jobs that cannot wait for the stop after it. So a stop has the most urgent few jobs, and the search is over how
 * many. Paths compete with those that have come about as far, on their cost so far and an estimate of the rest.
 */
final class HorizonBeam {
    /** Roughly how many times an item may be priced. It bounds the time, and keeps the answer the same on any computer. */
    private static final double EFFORT = 6e6;

    private static final int WIDEST = 300;
    private static final int STAGES_PER_PERIOD = 4;

    private record Ranked(Path path, double estimate) {}

    private final HorizonProblem problem;
    private final HorizonItem[] costs;
    private final double period;
    private final double lookAhead;
    private final boolean wears;
    private final TreeMap<Long, List<Ranked>> stages = new TreeMap<>();
    private long stage = -1;
    private @Nullable Path best;
    private double least = NEVER;

    /** @param visits how many the long-run plan has up to the horizon */
    private HorizonBeam(HorizonProblem problem, int visits) {
        this.problem = problem;
        costs = problem.costs;
        JointItems items = problem.items;
        period = items.base().exists() ? items.base().period() : problem.horizon / (visits + 1);
        lookAhead = IntStream.range(0, costs.length)
                .filter(i -> items.terms(i).repeats())
                .mapToDouble(
                        i -> items.move(i).cycle().longest() * (items.terms(i).drifts() ? 1 : 1.25))
                .min()
                .orElse(NEVER);
        wears = IntStream.range(0, costs.length)
                .anyMatch(i -> items.move(i).cycle().isCurved());
    }

    /** The cheapest stops found. The search also branches off each stop of the long-run plan, so it never does worse. */
    static List<Stop> search(HorizonProblem problem, List<Stop> longRun) {
        var beam = new HorizonBeam(problem, longRun.size());
        double stagesInAll = STAGES_PER_PERIOD * (problem.horizon / beam.period + 1);
        int size = problem.costs.length;
        double perPath = (beam.wears ? 10 : 1) * size * (size / 2.0 + 2);
        int width = (int) Math.min(WIDEST, EFFORT / (stagesInAll * perPath));
        // Where even one path is too much, only the last stops are searched.
        int searchedFrom = width > 0 ? 0 : longRun.size() - (int) Math.max(4, EFFORT / (STAGES_PER_PERIOD * perPath));
        Path path = problem.start();
        for (int k = 0; path != null; k++) {
            if (k >= searchedFrom) {
                beam.note(path);
                beam.branch(path);
            }
            path = k == longRun.size()
                    ? null
                    : problem.then(path, longRun.get(k).at(), longRun.get(k).jobs());
        }
        beam.run(Math.max(1, width));
        return beam.best == null ? longRun : beam.best.stops();
    }

    private void run(int width) {
        for (Map.Entry<Long, List<Ranked>> entry = stages.pollFirstEntry();
                entry != null;
                entry = stages.pollFirstEntry()) {
            stage = entry.getKey();
            if (stage > STAGES_PER_PERIOD * (problem.horizon / period + Visits.MOST)) {
                return;
            }
            entry.getValue().sort(Comparator.comparingDouble(Ranked::estimate));
            Set<List<Double>> seen = new HashSet<>();
            for (Ranked ranked : entry.getValue()) {
                if (seen.size() < width
                        && seen.add(Arrays.stream(ranked.path().next())
                                .map(NextJob::alone)
                                .toList())) {
                    branch(ranked.path());
                }
            }
        }
    }

    private void branch(Path path) {
        double[] ideal = new double[costs.length];
        Arrays.setAll(ideal, i -> costs[i].ideal(path.next()[i], path.now()));
        for (double time : times(path, ideal)) {
            // A job that wears is as well off a little late as a little early.
            double[] waitsUntil = new double[costs.length];
            Arrays.setAll(waitsUntil, i -> Math.min(costs[i].deadline(path.next()[i]), 2 * ideal[i] - time));
            int[] byUrgency = IntStream.range(0, costs.length)
                    .filter(i -> waitsUntil[i] < NEVER && path.next()[i].earliest() <= time + problem.tick)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> waitsUntil[i]))
                    .mapToInt(i -> i)
                    .toArray();
            var jobs = new BitSet();
            for (int k = 0; k < byUrgency.length && (k == 0 || waitsUntil[byUrgency[k]] < time + lookAhead); k++) {
                jobs.set(byUrgency[k]);
                if (k + 1 == byUrgency.length || waitsUntil[byUrgency[k + 1]] > time + problem.tick) {
                    offer(problem.then(path, time, (BitSet) jobs.clone()));
                }
            }
        }
    }

    /** The next deadline, the first job's ideal time, and times that divide what is left evenly. */
    private double[] times(Path path, double[] ideal) {
        double deadline = problem.deadline(path);
        double left = problem.horizon - path.now();
        double spans = Math.round(left / period);
        DoubleStream.Builder times = DoubleStream.builder().add(deadline);
        if (problem.inWorkshop && path.isStart()) {
            times.add(0);
        }
        if (wears) {
            times.add(Arrays.stream(ideal).min().orElse(NEVER));
            for (int more = -1; more <= 1; more++) {
                times.add(spans + more >= 2 ? path.now() + left / (spans + more) : NEVER);
            }
        }
        return times.build()
                .filter(time -> time <= deadline && time < problem.horizon)
                .distinct()
                .toArray();
    }

    private void offer(@Nullable Path path) {
        if (path == null || path.cost() >= least || problem.deadline(path) <= path.now()) {
            return;
        }
        note(path);
        double estimate = path.cost();
        double needed = NEVER;
        for (int i = 0; i < costs.length; i++) {
            estimate += costs[i].costToGo(path.next()[i], path.now());
            needed = Math.min(needed, costs[i].ideal(path.next()[i], path.now()));
        }
        estimate += problem.items.visitCost() * (needed == NEVER ? 0 : 0.5 + (problem.horizon - needed) / period);
        long own = Math.max(stage + 1, (long) (path.now() / period * STAGES_PER_PERIOD));
        stages.computeIfAbsent(own, key -> new ArrayList<>()).add(new Ranked(path, estimate));
    }

    private void note(Path path) {
        double total = problem.total(path);
        if (total < least - problem.items.tie()) {
            best = path;
            least = total;
        }
    }
}
