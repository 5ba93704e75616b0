package io.fettle.model.forecast;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The law of what some classes will cost in one period. It is a {@link ShiftedGamma}, but a few major failures make humps that no such law
 * has, so those are counted out.
 */
final class CostSpread {

    /** Past this standard error of the logarithm of a rate, the delta method says nothing more. */
    private static final double WIDEST_ERROR = 1.5;

    /** From this many major failures on, the humps have merged. */
    private static final double MANY = 5;

    /** Counts are followed until all higher ones have less than this chance together. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final int MOST_COUNTS = 40;

    private double mean;
    private double failures;
    private double majors;
    private double majorSquares;

    /** The variances from luck, from the error of the rate of failures, and from what refits do to the jobs. */
    private double ofLuck;

    private double ofRate;
    private double ofRefits;

    /**
     * A law errs by a factor, as likely up as down. So over all that the true law may be, failures are exp(s² / 2) times as many as under
     * the one in use, where s is the standard error of their logarithm.
     *
     * @param period one class's, as one month
     */
    void add(Tally period, Figure variance) {
        double cost = period.failureCost(0);
        double error = cost > 0 ? Math.min(WIDEST_ERROR, period.shift() / cost) : 0;
        double more = Math.exp(error * error / 2);
        double count = period.get(0, Figure.FAILURES);
        double squares = Math.max(period.get(0, Figure.MAJOR_SQUARES), count > 0 ? cost * (cost / count) : 0);
        mean += period.cost(0) + (more - 1) * cost;
        failures += more * cost;
        majors += more * period.get(0, Figure.MAJOR_FAILURE);
        majorSquares += more * period.get(0, Figure.MAJOR_SQUARES);
        ofLuck += period.get(0, variance) + (more - 1) * squares;
        ofRate += Math.pow(error * more * cost, 2);
        ofRefits += Math.pow(period.get(0, Figure.REFIT_SHIFT), 2);
    }

    /** How far above what is certain the quantile lies whose normal score is z. */
    double above(double certain, double z) {
        double size = majorSquares / majors;
        double count = majors / size;
        double doubt = ofRate / (failures * failures);
        double restOfLuck = ofLuck - majorSquares;
        // Where a failure takes the place of a planned job, the two can offset each other too much to be told apart.
        if (count > 0 && count < MANY && restOfLuck > 0 && mean - certain > majors) {
            var rest = new ShiftedGamma(
                    mean - certain - majors, restOfLuck, Math.max(0, ofRate - doubt * majors * majors) + ofRefits);
            return quantile(rest, chances(count, doubt), size, z);
        }
        return new ShiftedGamma(mean - certain, Math.max(0, ofLuck), ofRate + ofRefits).quantile(z);
    }

    /** Of the rest and some failures of one size together. */
    private static double quantile(ShiftedGamma rest, double[] chances, double size, double z) {
        double share = ShiftedGamma.NORMAL.cumulativeProbability(z);
        UnivariateFunction excess = cost -> IntStream.range(0, chances.length)
                        .mapToDouble(count -> chances[count] * rest.chanceBelow(cost - count * size))
                        .sum()
                - share;
        double highest = rest.mean() + 10 * rest.deviation() + size * chances.length;
        if (excess.value(0) >= 0) {
            return 0;
        }
        return excess.value(highest) > 0
                ? new BrentSolver(1e-9, 1e-9 * highest, 0).solve(1000, excess, 0, highest)
                : highest;
    }

    /** Of 0, 1, 2 and so on, for a Poisson count whose rate has a gamma law of that relative variance. */
    private static double[] chances(double count, double doubt) {
        DoubleStream.Builder chances = DoubleStream.builder();
        double chance = Math.exp(doubt > 0 ? -Math.log1p(doubt * count) / doubt : -count);
        double left = 1;
        for (int n = 0; left > NEGLIGIBLE && n < MOST_COUNTS; n++) {
            chances.add(chance);
            left -= chance;
            chance *= count * (1 + n * doubt) / ((1 + doubt * count) * (n + 1));
        }
        return chances.build().toArray();
    }
}
