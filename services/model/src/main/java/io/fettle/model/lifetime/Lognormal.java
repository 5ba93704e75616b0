package io.fettle.model.lifetime;

import static org.apache.commons.math3.special.Erf.erfc;

import io.fettle.model.Require;
import io.fettle.model.numerics.Roots;

/** Survival 1 − Φ(ln(t / scale) / shape), so that the scale is the median. Its hazard rises, and then falls to 0. */
public record Lognormal(double shape, double scale) implements Lifetime {
    private static final double LOG_OF_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    /** From this many deviations on, the tail is about to underflow, and its asymptotic series is exact. */
    private static final double FAR = 30;

    private static final int MOST_STEPS = 100;

    public Lognormal {
        Require.between("shape", shape, 0.005, 20);
        Require.between("scale", scale, 1e-9, Require.LARGEST);
    }

    @Override
    public double hazard(double age) {
        return age == 0 || age == Double.POSITIVE_INFINITY ? 0 : standardHazard(deviations(age)) / (shape * age);
    }

    @Override
    public double cumulativeHazard(double age) {
        return -logTail(deviations(age));
    }

    @Override
    public Lifetime withScale(double other) {
        return new Lognormal(shape, other);
    }

    @Override
    public double limitingHazard() {
        return 0;
    }

    @Override
    public double ageWithHazardTimes(double factor, double age) {
        double z = deviations(age);
        return age == 0 ? 0 : ageOfLog(Math.log(factor) + logCumulative(z), z);
    }

    @Override
    public double ageOfHazard(double failures) {
        double log = Math.log(failures);
        return failures == 0 ? 0 : ageOfLog(log, failures > 1 ? Math.sqrt(2 * failures) - 1 : -Math.sqrt(-2 * log));
    }

    @Override
    public Wear quickBetween(double youngest, double oldest) {
        return new TabulatedWear(this, age -> logCumulative(deviations(age)), youngest, oldest);
    }

    @Override
    public boolean wearsOut() {
        return true;
    }

    /** The slope of the hazard has the sign of m(z) − z − shape, where m is the normal law's hazard. */
    @Override
    public double risesUntil() {
        double lowest = -shape - 2;
        double z = lowest
                + Roots.between(it -> lowest + it + shape - standardHazard(lowest + it), 1, 1 / shape + 1 - lowest);
        return scale * Math.exp(shape * z);
    }

    private double deviations(double age) {
        return Math.log(age / scale) / shape;
    }

    /** By Newton's method, which cannot cycle since log H is concave in z. */
    private double ageOfLog(double logCumulative, double guess) {
        double z = guess;
        for (int n = 0; n < MOST_STEPS; n++) {
            double log = logCumulative(z);
            double logHazard = -z * z / 2 - LOG_OF_ROOT_TWO_PI + Math.exp(log);
            double step =
                    (logCumulative - log) / (z > FAR ? standardHazard(z) / Math.exp(log) : Math.exp(logHazard - log));
            z += step;
            if (!(Math.abs(step) > 1e-8 * (1 + Math.abs(z)))) {
                break;
            }
        }
        return Math.min(LogLogistic.OLDEST, scale * Math.exp(shape * z));
    }

    private static double logCumulative(double z) {
        return z < -FAR ? logTail(-z) : Math.log(-logTail(z));
    }

    private static double standardHazard(double z) {
        return z > FAR ? z / series(z) : Math.exp(-z * z / 2 - LOG_OF_ROOT_TWO_PI - logTail(z));
    }

    /** log(1 − Φ(z)). */
    private static double logTail(double z) {
        if (z > FAR) {
            return -z * z / 2 - LOG_OF_ROOT_TWO_PI - Math.log(z / series(z));
        }
        double smaller = erfc(Math.abs(z) / Math.sqrt(2)) / 2;
        return z < 0 ? Math.log1p(-smaller) : Math.log(smaller);
    }

    /** z·(1 − Φ(z)) / φ(z), by DLMF 7.12.1. */
    private static double series(double z) {
        double u = 1 / (z * z);
        return 1 - u * (1 - 3 * u * (1 - 5 * u * (1 - 7 * u * (1 - 9 * u * (1 - 11 * u)))));
    }
}
