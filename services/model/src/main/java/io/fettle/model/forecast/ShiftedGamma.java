package io.fettle.model.forecast;

import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * A law of costs with the skew of a Poisson count whose rate is itself unsure (a negative binomial). Its quantiles are Wilson and Hilferty's.
 *
 * @param own the variance from luck
 * @param shared that from the rate
 */
record ShiftedGamma(double mean, double own, double shared) {

    static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    /** The relative error of the rate that gives the highest p90. Past it, the law piles up at 0 and the range would shrink. */
    private static final double WIDEST_ERROR = 1.92;

    private static final double LEAST_SKEW = 1e-6;

    ShiftedGamma {
        shared = Math.min(shared, Math.pow(WIDEST_ERROR * mean, 2));
    }

    boolean isSpread() {
        return mean > 0 && own + shared > 0;
    }

    double deviation() {
        return Math.sqrt(own + shared);
    }

    /** The quantile whose normal score is z, and at least 0. */
    double quantile(double z) {
        if (!isSpread()) {
            return Math.max(0, mean);
        }
        double skew = skew();
        double root = Math.max(0, 1 + skew * (z - skew / 6) / 6);
        return Math.max(0, mean + deviation() * 2 / skew * (root * root * root - 1));
    }

    double chanceBelow(double cost) {
        double skew = skew();
        double cube = 1 + (cost - mean) / deviation() * skew / 2;
        return cube <= 0 ? 0 : NORMAL.cumulativeProbability(6 * (Math.cbrt(cube) - 1) / skew + skew / 6);
    }

    private double skew() {
        return Math.max(LEAST_SKEW, deviation() / mean * (1 + shared / (own + shared)));
    }
}
