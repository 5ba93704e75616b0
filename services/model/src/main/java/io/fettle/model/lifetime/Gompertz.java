package io.fettle.model.lifetime;

import io.fettle.model.Require;

/** H = shape·(e^x − 1), with x = t / scale: a hazard that starts at shape / scale, and grows e-fold with each scale. */
public record Gompertz(double shape, double scale) implements Lifetime {
    /** Beyond this, e^x is close to overflowing, though a small shape may bring it back. */
    private static final double FAR = 600;

    /** The hazard outgrows every number at ages that searches try, and a difference of two infinities is NaN. */
    private static final double LOG_OF_MOST = 600;

    public Gompertz {
        Require.between("shape", shape, 1e-100, 1e12);
        Require.between("scale", scale, 1e-9, Require.LARGEST);
    }

    @Override
    public double hazard(double age) {
        return Math.exp(Math.min(LOG_OF_MOST, Math.log(shape) + age / scale)) / scale;
    }

    /** From e^600 on it goes on straight, so that it stays finite and keeps rising. */
    @Override
    public double cumulativeHazard(double age) {
        double x = age / scale;
        if (x < FAR / 2) {
            return shape * Math.expm1(x);
        }
        double log = Math.log(shape) + x;
        return log < LOG_OF_MOST ? Math.exp(log) : Math.exp(LOG_OF_MOST) * (1 + log - LOG_OF_MOST);
    }

    @Override
    public Lifetime withScale(double other) {
        return new Gompertz(shape, other);
    }

    @Override
    public double limitingHazard() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double ageWithHazardTimes(double factor, double age) {
        double x = age / scale;
        return scale * (x < FAR ? Math.log1p(factor * Math.expm1(x)) : x + Math.log(factor));
    }

    @Override
    public double ageOfHazard(double failures) {
        double ratio = failures / shape;
        return scale * (Double.isFinite(ratio) ? Math.log1p(ratio) : Math.log(failures) - Math.log(shape));
    }

    @Override
    public boolean wearsOut() {
        return true;
    }
}
