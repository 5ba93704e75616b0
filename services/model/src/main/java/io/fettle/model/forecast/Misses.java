package io.fettle.model.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * Mixes the forecast in which every job is done with a few in which every third is missed, starting from the first, the second and the
 * third. Each job is missed in one of them, whose weight is the share of missed jobs. So the mixture holds what each miss saves and what it
 * costs later, exactly but for the effect of two misses on each other.
 */
final class Misses {

    static final IntPredicate NONE = job -> false;

    private static final int APART = 3;

    private Misses() {}

    /** @param missing gives the forecast in which the jobs of those numbers, from 0, are missed */
    static Tallies mixed(Tallies done, double share, Function<IntPredicate, Tallies> missing) {
        if (share == 0) {
            return done;
        }
        int apart = (int) Math.min(APART, 1 / share);
        List<Tallies> ways = new ArrayList<>(List.of(done));
        for (int first = 0; first < apart; first++) {
            int rest = first;
            ways.add(missing.apply(job -> job % apart == rest));
        }
        var mixed = new Tallies(done.whole().months());
        ways.forEach(way -> way.byLessee()
                .keySet()
                .forEach(lessee ->
                        mixed.byLessee().put(lessee, new Tally(done.whole().months()))));
        for (int way = 0; way <= apart; way++) {
            double weight = way == 0 ? 1 - apart * share : share;
            mixed.with(ways.get(way), (sum, tally) -> sum.addAll(tally, weight));
        }
        for (int way = 0; way <= apart; way++) {
            double weight = way == 0 ? 1 - apart * share : share;
            mixed.with(ways.get(way), (sum, tally) -> addSpread(sum, tally, weight));
        }
        return mixed;
    }

    /** One job is missed by itself, so the variances of the months add up. */
    private static void addSpread(Tally mixed, Tally way, double weight) {
        for (int month = 0; month < mixed.months(); month++) {
            for (Period period : Period.ALL) {
                mixed.add(month, period.variance, weight * Math.pow(way.cost(month) - mixed.cost(month), 2));
            }
            mixed.add(
                    month,
                    Figure.CERTAIN,
                    Math.min(0, way.get(month, Figure.CERTAIN) - mixed.get(month, Figure.CERTAIN)));
        }
    }
}
