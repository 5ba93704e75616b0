package io.fettle.model.lifetime;

import io.fettle.model.Require;

/** Survival 1 / (1 + x^shape), with x = t / scale, so that the scale is the median. Above a shape of 1 its hazard rises, and then falls to 0. */
public record LogLogistic(double shape, double scale) implements Lifetime {
    /** Under a hazard that falls this fast, a few thousand failures take more usage than a number can hold. */
    static final double OLDEST = 1e290;

    /** Beyond this, 1 + e^x is e^x. */
    private static final double FAR = 40;

    public LogLogistic {
        Require.between("shape", shape, 0.05, 1000);
        Require.between("scale", scale, 1e-9, Require.LARGEST);
    }

    @Override
    public double hazard(double age) {
        double x = age / scale;
        return x < 1
                ? shape / scale * Math.pow(x, shape - 1) / (1 + Math.pow(x, shape))
                : shape / age / (1 + Math.pow(x, -shape));
    }

    @Override
    public double cumulativeHazard(double age) {
        double logOdds = shape * Math.log(age / scale);
        return logOdds > FAR ? logOdds : Math.log1p(Math.exp(logOdds));
    }

    @Override
    public Lifetime withScale(double other) {
        return new LogLogistic(shape, other);
    }

    @Override
    public double limitingHazard() {
        return 0;
    }

    @Override
    public double ageWithHazardTimes(double factor, double age) {
        return shape * Math.log(age / scale) < -2 * FAR
                ? age * Math.pow(factor, 1 / shape)
                : ageOfHazard(factor * cumulativeHazard(age));
    }

    @Override
    public double ageOfHazard(double failures) {
        return Math.min(OLDEST, scale * Math.exp((failures > FAR ? failures : Math.log(Math.expm1(failures))) / shape));
    }

    @Override
    public double risesUntil() {
        return wearsOut() ? scale * Math.pow(shape - 1, 1 / shape) : 0;
    }
}
