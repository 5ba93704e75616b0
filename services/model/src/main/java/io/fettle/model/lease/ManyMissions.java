package io.fettle.model.lease;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Near-optimal sporadic PMs for a long lease. It finds the price of downtime at which the best choice just meets the
 * limit. No price may meet it exactly, so a beam then carries the downtime in the state, guided by the priced costs.
 */
final class ManyMissions {
    private static final int PRICINGS = 16;

    /** The beam keeps one path for each of these slices of downtime, which span six PMs either side of its target. */
    private static final int SLICES = 73;

    private static final double SLICES_A_PM = 6;
    private static final int FINALISTS = 4;

    private final LeaseProblem lease;
    private final CostToGo costs;
    private double price;

    ManyMissions(LeaseProblem lease) {
        this.lease = lease;
        costs = new CostToGo(lease);
    }

    double[] best() {
        double[] over = costs.solve(0);
        if (lease.fits(over)) {
            return cheapest(List.of(over));
        }
        double[] under = lease.nothing();
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        for (int round = 0; round < PRICINGS && high > 1.02 * low; round++) {
            // The price at which the two cost the same; but doing nothing can be so dear that this overshoots for long.
            double even = (lease.cost(under) - lease.cost(over)) / (lease.time(over) - lease.time(under));
            price = Math.min(even, Math.max(lease.cost(over) / lease.time(over), low * Math.pow(4, round)));
            if (!(price > low && price < high)) {
                break;
            }
            double[] found = costs.solve(price);
            if (lease.fits(found)) {
                under = found;
                high = price;
            } else {
                over = found;
                low = price;
            }
        }
        price = Math.max(low, Math.min(high, price));
        costs.solve(price);
        return cheapest(
                Stream.concat(beam(over, under).stream(), Stream.of(under)).toList());
    }

    private double[] cheapest(List<double[]> candidates) {
        return candidates.stream()
                .flatMap(choice -> lease.service.isCurve()
                        ? Polish.of(lease, choice).stream()
                        : Stream.of(choice).filter(lease::fits))
                .min(Comparator.comparingDouble(lease::cost))
                .orElseGet(lease::nothing);
    }

    private List<double[]> beam(double[] over, double[] under) {
        double blend = (lease.budget - lease.time(under)) / (lease.time(over) - lease.time(under));
        double slice =
                lease.time(over) / Arrays.stream(over).filter(it -> it >= 0).count() / SLICES_A_PM;
        List<PartialChoice> paths = List.of(PartialChoice.start(lease));
        double target = 0;
        for (int gap = 0; gap < lease.size; gap++) {
            target += blend * lease.downtime(over[gap]) + (1 - blend) * lease.downtime(under[gap]);
            paths = advance(paths, gap, target, slice);
        }
        // A curve's PMs can still be trimmed or stretched to the limit, at about the price; levels cannot.
        boolean curve = lease.service.isCurve();
        Set<List<Boolean>> gapsSeen = new HashSet<>();
        return paths.stream()
                .filter(path ->
                        curve ? Math.abs(path.time() - lease.budget) < SLICES_A_PM * slice : lease.fits(path.time()))
                .sorted(Comparator.comparingDouble(
                        path -> path.cost() + (curve ? price * Math.max(path.time(), lease.budget - slice) : 0)))
                .map(path -> path.completed(lease))
                .filter(choice -> gapsSeen.add(
                        Arrays.stream(choice).mapToObj(it -> it >= 0).toList()))
                .limit(FINALISTS)
                .toList();
    }

    private List<PartialChoice> advance(List<PartialChoice> paths, int gap, double target, double slice) {
        PartialChoice[] kept = new PartialChoice[SLICES];
        double[] scores = new double[SLICES];
        for (PartialChoice path : paths) {
            for (int choice = -1; choice < costs.choices.length; choice++) {
                double duration = choice < 0 ? 0 : costs.durations[choice];
                double time = path.time() + duration;
                if (choice >= 0 && (duration > lease.room(gap) || !(lease.service.isCurve() || lease.fits(time)))) {
                    continue;
                }
                double effectiveness = choice < 0 ? LeaseProblem.NONE : costs.choices[choice];
                double worn = path.worn() * (1 - Math.max(0, effectiveness));
                double cost = path.cost() + (choice < 0 ? 0 : costs.costs[choice]);
                double score = cost + price * time + costs.from(gap, worn);
                int place = (int) Math.max(
                        0, Math.min(SLICES - 1, Math.ceil((time - target) / slice) + (SLICES - 1) / 2.0));
                if (kept[place] == null || score < scores[place]) {
                    kept[place] = new PartialChoice(worn, time, cost, effectiveness, path);
                    scores[place] = score;
                }
            }
        }
        return Arrays.stream(kept)
                .filter(Objects::nonNull)
                .map(path -> {
                    double end = lease.after(gap, gap + 1, path.worn());
                    return new PartialChoice(
                            end,
                            path.time(),
                            path.cost() + lease.repairs(path.worn(), end),
                            path.effectiveness(),
                            path.before());
                })
                .toList();
    }
}
