package io.fettle.model.fitting;

import io.fettle.model.lifetime.Lifetime;
import java.util.Arrays;

/**
 * A {@link Belief} as a prior, at the ages that its law was seen at or else that the fleet really runs at. Imagined whole lives would be
 * worth far more than their number: most of them would lie at ages that a maintained fleet never reaches, where no data could
 * contradict them.
 */
final class Prior {

    private static final int CELLS = 16;

    /** The ends of cells in each of which the believed law expects the same number of failures. */
    private final double[] ages = new double[CELLS];

    /** The believed law's H at the last of them. */
    private final double reach;

    private final double doubtOfLevel;
    private final double worthOfShape;

    /** @param believed the belief's law, with the effects of the fit's form */
    Prior(Belief belief, Estimate believed, History history) {
        reach = belief.surestAt().orElseGet(() -> reach(believed, history));
        Arrays.setAll(ages, cell -> belief.lifetime().ageOfHazard(reach * (cell + 1) / CELLS));
        doubtOfLevel = belief.doubtOfLevel(oldest());
        worthOfShape = belief.worthOfShape(oldest());
    }

    double oldest() {
        return ages[CELLS - 1];
    }

    /**
     * 0 at the believed law. It has two parts: how many failures a law expects, and how it spreads them over the ages. The first
     * has long tails, so that a law in the wrong unit hardly pulls at all. The second is the likelihood of imagined failures, and
     * counts in full, so a wrong scale does not free the shape.
     */
    double log(Lifetime law) {
        double whole = law.cumulativeHazard(oldest());
        double spread = 0;
        double before = 0;
        for (double age : ages) {
            double hazard = law.cumulativeHazard(age);
            spread += Math.log(CELLS * (hazard - before) / whole) / CELLS;
            before = hazard;
        }
        double off = Math.log(whole / reach) / doubtOfLevel;

        return worthOfShape * spread - (Belief.FREEDOM + 1) / 2 * Math.log1p(off * off / Belief.FREEDOM);
    }

    /**
     * The H up to which one run from new has failures of the same mean log H as those that the history should have. With
     * less, a steeper shape could explain any excess of failures at ages of which the prior says nothing.
     */
    private static double reach(Estimate believed, History history) {
        Lifetime law = believed.lifetime();
        double[] sums = new double[2];
        believed.walk(history, (i, start, end) -> {
            double from = law.cumulativeHazard(start.virtualAge());
            double to = law.cumulativeHazard(end.virtualAge());
            sums[0] += to - from;
            sums[1] += timesLog(to) - timesLog(from);
        });
        return sums[0] > 0 ? Math.max(1e-9, Math.exp(sums[1] / sums[0])) : 1e-9;
    }

    private static double timesLog(double value) {
        return value > 0 ? value * Math.log(value) : 0;
    }
}
