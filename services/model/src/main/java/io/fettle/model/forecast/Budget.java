package io.fettle.model.forecast;

import java.util.Collection;

/**
 * What some assets are expected to cost in a span of time, by kind, and where the real cost will lie four times in five.
 * The range always holds the expectation, which true percentiles of a rare failure would not.
 */
public record Budget(
        double expectedCost,
        double p10,
        double p90,
        double expectedFailures,
        double pm,
        double repair,
        double majorFailure,
        double replacement,
        double upkeep) {
    private static final double Z90 = 1.2815515655446004;

    /** The relative error of a fit that gives the highest p90. Past it, a gamma law piles up at 0 and the range would shrink. */
    private static final double WIDEST_ERROR = 1.5 * Z90;

    /** @param classes a tally for each class, since the error of a fit is shared within a class and no further */
    public static Budget ofMonth(Collection<Tally> classes, int month) {
        return of(classes, month, month + 1, Figure.VARIANCE);
    }

    public static Budget ofFirst(Collection<Tally> classes, int months) {
        return of(classes, 0, months, Figure.ADDED_VARIANCE);
    }

    /** The months from {@code from} up to {@code to}: a calendar year's, from its first that the tallies have. */
    public static Budget ofYear(Collection<Tally> classes, int from, int to) {
        return of(classes, from, to, Figure.YEAR_VARIANCE);
    }

    private static Budget of(Collection<Tally> classes, int from, int to, Figure varianceFigure) {
        var sum = new Tally(1);
        double shared = 0;
        for (Tally tally : classes) {
            for (Figure figure : Figure.values()) {
                double amount = 0;
                for (int month = from; month < to; month++) {
                    amount += tally.get(month, figure);
                }
                sum.add(0, figure, amount);
                shared += Figure.SHIFTS.contains(figure) ? amount * amount : 0;
            }
        }
        double mean = sum.cost(0);
        double floor = Math.min(mean, sum.get(0, Figure.CERTAIN));
        double own = Math.max(0, sum.get(0, varianceFigure));
        shared = Math.min(shared, Math.pow(WIDEST_ERROR * (mean - floor), 2));
        return new Budget(
                mean,
                Math.max(floor, mean + Math.min(0, deviation(-Z90, mean - floor, own, shared))),
                mean + Math.max(0, deviation(Z90, mean - floor, own, shared)),
                sum.get(0, Figure.FAILURES),
                sum.get(0, Figure.PM),
                sum.get(0, Figure.REPAIR),
                sum.get(0, Figure.MAJOR_FAILURE),
                sum.get(0, Figure.REPLACEMENT),
                sum.get(0, Figure.UPKEEP));
    }

    /**
     * A quantile's distance from the mean, under the shifted gamma law with the skew of a Poisson count whose rate is
     * itself unsure (a negative binomial). The quantile is Wilson and Hilferty's.
     */
    private static double deviation(double z, double mean, double own, double shared) {
        double variance = own + shared;
        if (!(mean > 0 && variance > 0)) {
            return 0;
        }
        double skew = Math.sqrt(variance) / mean * (1 + shared / variance);
        double root = Math.max(0, 1 + skew * (z - skew / 6) / 6);
        return skew < 1e-6 ? z * Math.sqrt(variance) : Math.sqrt(variance) * 2 / skew * (root * root * root - 1);
    }
}
