package io.fettle.model.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A point of a probability plot: the share of units that have failed by an age, as the records show it with no law assumed.
 * Where units are repaired, it is the chance of at least one failure.
 */
public record FailedShare(double age, double share) {
    private static final int MOST_POINTS = 200;
    private static final int MOST_ROUNDS = 500;

    /**
     * By the Nelson-Aalen estimate of H on the virtual ages that the fit gives the assets, so that it is comparable with that fit's law. Each point lies halfway up its step.
     */
    public static List<FailedShare> of(History history, Estimate estimate) {
        // The change at each age in the number of units at risk, and the failures there.
        NavigableMap<Double, Step> steps = new TreeMap<>();
        estimate.walk(history, (i, start, end) -> {
            steps.merge(start.virtualAge(), new Step(1, 0), Step::plus);
            steps.merge(end.virtualAge(), new Step(-1, history.isFailure(i) ? 1 : 0), Step::plus);
        });
        List<FailedShare> points = new ArrayList<>();
        double hazard = 0;
        int atRisk = 0;
        for (Map.Entry<Double, Step> entry : steps.entrySet()) {
            Step step = entry.getValue();
            double rise = 0;
            for (int n = 0; n < step.failures(); n++) {
                rise += 1.0 / Math.max(1, atRisk - Math.min(n, Math.max(0, -step.entering() - 1)));
            }
            if (rise > 0) {
                points.add(new FailedShare(entry.getKey(), -Math.expm1(-hazard - rise / 2)));
            }
            hazard += rise;
            atRisk += step.entering();
        }
        return thinned(points);
    }

    /** By Turnbull's estimate, on at most {@link #MOST_POINTS} of the ages at which units were found failed. It takes no account of late entry or severity. */
    public static List<FailedShare> of(List<InspectedLife> lives) {
        List<Double> found = lives.stream()
                .filter(InspectedLife::hasFailed)
                .map(InspectedLife::failed)
                .distinct()
                .sorted()
                .toList();
        double[] ends = thinned(found).stream().mapToDouble(it -> it).toArray();
        // Cell k ends at ends[k], and the last holds all later failures. Lives that span the same cells count as one.
        Map<Span, Long> spans = lives.stream()
                .collect(Collectors.groupingBy(it -> Span.of(it, ends), Collectors.summingLong(InspectedLife::count)));
        double units = lives.stream().mapToDouble(InspectedLife::count).sum();
        double[] below = IntStream.rangeClosed(0, ends.length + 1)
                .mapToDouble(k -> k / (ends.length + 1.0))
                .toArray();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] changes = new double[below.length];
            spans.forEach((span, count) -> {
                double weight = count / units / (below[span.last() + 1] - below[span.first()]);
                changes[span.first()] += weight;
                changes[span.last() + 1] -= weight;
            });
            double[] before = below.clone();
            double factor = 0;
            for (int k = 0; k <= ends.length; k++) {
                factor += changes[k];
                below[k + 1] = below[k] + factor * (before[k + 1] - before[k]);
            }
        }
        return IntStream.range(0, ends.length)
                .mapToObj(k -> new FailedShare(ends[k], below[k + 1]))
                .toList();
    }

    private record Step(int entering, int failures) {
        Step plus(Step other) {
            return new Step(entering + other.entering, failures + other.failures);
        }
    }

    /** The cells in which a unit's failure may lie. */
    private record Span(int first, int last) {
        static Span of(InspectedLife life, double[] ends) {
            int found = Arrays.binarySearch(ends, life.failed());
            int last = found >= 0 ? found : -found - 1;
            return new Span(Math.min(last, Math.abs(Arrays.binarySearch(ends, life.working()) + 1)), last);
        }
    }

    private static <T> List<T> thinned(List<T> all) {
        return all.size() <= MOST_POINTS
                ? all
                : IntStream.range(0, MOST_POINTS)
                        .mapToObj(n -> all.get((int) ((long) n * (all.size() - 1) / (MOST_POINTS - 1))))
                        .toList();
    }
}
