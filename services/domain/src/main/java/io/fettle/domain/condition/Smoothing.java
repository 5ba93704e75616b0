package io.fettle.domain.condition;

/**
 * @param usage that in which the weight of a value falls to 1/e; 0 for no smoothing
 * @param followsTrend whether the mean is smoothed once more, to take out its lag behind a steady drift (Brown's method)
 */
public record Smoothing(double usage, boolean followsTrend) {
    static final Smoothing NONE = new Smoothing(0, false);

    /** Of a value that comes that much usage after the one before. */
    double weight(double gap) {
        return usage == 0 ? 1 : -Math.expm1(-gap / usage);
    }

    /** Before so much usage, all values together weigh under a thousandth. */
    double memory() {
        return (followsTrend ? 9 : 7) * usage;
    }
}
