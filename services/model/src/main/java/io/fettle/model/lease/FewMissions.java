package io.fettle.model.lease;

import io.fettle.model.numerics.Minimum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The best sporadic PMs for a short lease, by considering every subset of its gaps. */
record FewMissions(LeaseProblem lease) {
    static final int MOST = 8;

    /** @param strongest each chosen gap at the most that it could get if the others got the least */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Subset(double[] strongest, double leastCost) {}

    /** Polishes the subsets in the order of a lower bound on their cost, until the bound reaches the best so far. */
    double[] alongCurve() {
        double[] best = lease.nothing();
        double lowest = lease.cost(best);
        List<Subset> subsets = IntStream.range(1, 1 << lease.size)
                .mapToObj(this::subset)
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(Subset::leastCost))
                .toList();
        for (Subset subset : subsets) {
            if (subset.leastCost() >= lowest) {
                break;
            }
            double[] guess = subset.strongest().clone();
            if (closerBound(subset.strongest(), guess) >= lowest) {
                continue;
            }
            for (double[] start : starts(subset.strongest(), guess)) {
                double[] polished = Polish.of(lease, start).orElse(best);
                if (lease.cost(polished) < lowest) {
                    best = polished;
                    lowest = lease.cost(best);
                }
            }
        }
        return best;
    }

    /** Carries every path that no cheaper one beats in both wear and time from gap to gap. */
    double[] amongLevels() {
        double[] levels = lease.service.choices(0);
        List<PartialChoice> paths = List.of(PartialChoice.start(lease));
        for (int gap = 0; gap < lease.size; gap++) {
            List<PartialChoice> further = new ArrayList<>();
            for (PartialChoice path : paths) {
                further.add(extend(path, gap, LeaseProblem.NONE));
                for (double level : levels) {
                    double duration = lease.service.duration(level);
                    if (duration <= lease.room(gap) && lease.fits(path.time() + duration)) {
                        further.add(extend(path, gap, level));
                    }
                }
            }
            further.sort(Comparator.comparingDouble(PartialChoice::cost));
            List<PartialChoice> unbeaten = new ArrayList<>();
            for (PartialChoice path : further) {
                if (unbeaten.stream().noneMatch(cheaper -> cheaper.beats(path))) {
                    unbeaten.add(path);
                }
            }
            paths = unbeaten;
        }
        return paths.get(0).completed(lease);
    }

    private PartialChoice extend(PartialChoice path, int gap, double level) {
        boolean serviced = level >= 0;
        double start = serviced ? path.worn() * (1 - level) : path.worn();
        double end = lease.after(gap, gap + 1, start);
        double time = serviced && Double.isFinite(lease.budget) ? lease.service.duration(level) : 0;
        return new PartialChoice(
                end,
                path.time() + time,
                path.cost() + (serviced ? lease.service.cost(level) : 0) + lease.repairs(start, end),
                level,
                path);
    }

    private Optional<Subset> subset(int gaps) {
        Service service = lease.service;
        double most = service.strongestWithin(lease.budget - (Integer.bitCount(gaps) - 1) * service.duration(0), 1);
        double[] strongest = lease.nothing();
        double discount = 0;
        for (int gap = 0; gap < lease.size; gap++) {
            if ((gaps >> gap & 1) == 1) {
                strongest[gap] = most < 0 ? LeaseProblem.NONE : lease.strongest(gap, most);
                if (strongest[gap] < 0) {
                    return Optional.empty();
                }
                discount += service.cost(strongest[gap]) - service.cost(0);
            }
        }
        return Optional.of(new Subset(strongest, lease.cost(strongest) - discount));
    }

    /** Lets each PM choose for its own run alone, from the least wear that it could meet, and notes that choice. */
    private double closerBound(double[] strongest, double[] guess) {
        int[] gaps = IntStream.rangeClosed(0, lease.size)
                .filter(gap -> gap == lease.size || strongest[gap] >= 0)
                .toArray();
        double worn = lease.after(0, gaps[0], lease.start);
        double bound = lease.repairs(lease.start, worn);
        for (int pm = 0; pm + 1 < gaps.length; pm++) {
            int from = gaps[pm];
            int to = gaps[pm + 1];
            double met = worn;
            Minimum alone = Minimum.of(
                    value -> lease.service.cost(value)
                            + lease.repairs(met * (1 - value), lease.after(from, to, met * (1 - value))),
                    0,
                    strongest[from],
                    3);
            bound += alone.value();
            guess[from] = alone.at();
            worn = lease.after(from, to, met * (1 - strongest[from]));
        }
        return bound;
    }

    /** Without convexity the best PMs tend to be all or nothing, which an even start may not reach. */
    private List<double[]> starts(double[] strongest, double[] guess) {
        return lease.isConvex()
                ? List.of(guess)
                : List.of(guess, strongest, greedy(strongest, false), greedy(strongest, true));
    }

    private double[] greedy(double[] strongest, boolean backwards) {
        double[] choice = Arrays.stream(strongest).map(it -> Math.min(it, 0)).toArray();
        for (int n = 0; n < lease.size; n++) {
            int gap = backwards ? lease.size - 1 - n : n;
            if (choice[gap] == 0) {
                choice[gap] = Math.max(
                        0,
                        lease.service.strongestWithin(
                                lease.budget - lease.time(choice) + lease.service.duration(0), strongest[gap]));
            }
        }
        return choice;
    }
}
