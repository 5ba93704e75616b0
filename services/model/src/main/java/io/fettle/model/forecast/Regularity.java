package io.fettle.model.forecast;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A repair that removes wear puts the next failure off, so such failures are more regular than Poisson ones. This measures by
 * how much, on copies of an asset: a count N less its summed intensity Λ has the Poisson variance, so the true one is
 * Var(N) / Var(N − Λ) of that.
 */
final class Regularity {
    /** Added to both sums of squares, so that copies with hardly a failure among them give a ratio of 1. */
    private static final double SLACK = 0.1;

    private final double[][] counts;
    private final double[][] surprises;

    Regularity(int months, int copies) {
        counts = new double[months][copies];
        surprises = new double[months][copies];
    }

    void note(int month, int copy, int failures, double expected) {
        counts[month][copy] += failures;
        surprises[month][copy] += failures - expected;
    }

    /** Takes what the regularity saves off the Poisson variances of the asset, or of a part of it. */
    void narrow(Tally tally, Horizon horizon, Period period) {
        double[] countsSoFar = new double[counts[0].length];
        double[] surprisesSoFar = countsSoFar.clone();
        double cost = 0;
        double failures = 0;
        double before = 0;
        for (int month = 0; month < tally.months(); month++) {
            if (period.opensWith(month, horizon)) {
                Arrays.fill(countsSoFar, 0);
                Arrays.fill(surprisesSoFar, 0);
                cost = 0;
                failures = 0;
                before = 0;
            }
            add(countsSoFar, counts[month]);
            add(surprisesSoFar, surprises[month]);
            cost += tally.failureCost(month);
            failures += tally.get(month, Figure.FAILURES);
            double soFar = change(countsSoFar, surprisesSoFar, cost, failures);
            tally.add(month, period.variance, soFar - before);
            before = soFar;
        }
    }

    private static double change(double[] counts, double[] surprises, double cost, double failures) {
        return failures > 0 ? (squares(counts) / squares(surprises) - 1) * cost * (cost / failures) : 0;
    }

    private static double squares(double[] values) {
        return SLACK + values.length * StatUtils.populationVariance(values);
    }

    private static void add(double[] sums, double[] values) {
        Arrays.setAll(sums, i -> sums[i] + values[i]);
    }
}
