package io.fettle.model.fitting;

import io.fettle.model.lifetime.Gompertz;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;

/**
 * The families that hold every multiple of their hazards. Only their steepness is searched for: the best level is
 * then failures seen over failures expected. The log of either hazard is straight in that steepness, so over fixed
 * ages the likelihood is concave, late entry included.
 */
enum FreeLevel {
    /** H = (age / oldest)^steepness. */
    POWER(0.05, 100),

    /** H = exp(steepness·age / oldest) − 1. */
    EXPONENTIAL(1e-4, 200);

    final double flattest;
    final double steepest;

    FreeLevel(double flattest, double steepest) {
        this.flattest = flattest;
        this.steepest = steepest;
    }

    /** The law at level 1. */
    Lifetime unit(double steepness, double oldest) {
        return this == POWER ? new Weibull(steepness, oldest) : new Gompertz(1, oldest / steepness);
    }

    /** That law with its hazard times exp(logLevel). In logarithms, since it may be far out of range. */
    double[] logShapeAndScale(double steepness, double oldest, double logLevel) {
        return this == POWER
                ? new double[] {Math.log(steepness), Math.log(oldest) - logLevel / steepness}
                : new double[] {logLevel, Math.log(oldest / steepness)};
    }

    double steepnessOf(Lifetime law, double oldest) {
        return this == POWER ? law.shape() : oldest / law.scale();
    }

    /** Whether a likelihood that peaks there has a maximum of its own, and not only the end of the search. */
    boolean isInside(double steepness) {
        return steepness > 1.01 * flattest && steepness < 0.99 * steepest;
    }

    /** The age that steepness is measured by. An exponent needs the ages that are run at, however often they restart. */
    double oldestIn(History history, Form form) {
        if (this == POWER) {
            return history.longest();
        }
        double[] oldest = {1e-6};
        new Estimate(form, new Weibull(100, 1), 1, 1)
                .walk(history, (i, start, end) -> oldest[0] = Math.max(oldest[0], end.virtualAge()));
        return oldest[0];
    }
}
