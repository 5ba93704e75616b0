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
        var spread = new CostSpread();
        for (Tally tally : classes) {
            Tally period = tally.summed(from, to);
            sum.addAll(period);
            spread.add(period, varianceFigure);
        }
        double mean = sum.cost(0);
        double floor = Math.min(mean, sum.get(0, Figure.CERTAIN));
        return new Budget(
                mean,
                Math.min(mean, floor + spread.above(floor, -Z90)),
                Math.max(mean, floor + spread.above(floor, Z90)),
                sum.get(0, Figure.FAILURES),
                sum.get(0, Figure.PM),
                sum.get(0, Figure.REPAIR),
                sum.get(0, Figure.MAJOR_FAILURE),
                sum.get(0, Figure.REPLACEMENT),
                sum.get(0, Figure.UPKEEP));
    }
}
