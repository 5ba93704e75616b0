package io.fettle.model.lifetime;

import static org.apache.commons.math3.special.Gamma.logGamma;
import static org.apache.commons.math3.special.Gamma.regularizedGammaP;

import io.fettle.model.Require;
import io.fettle.model.numerics.Roots;
import org.apache.commons.math3.util.ContinuedFraction;

/** Survival Q(shape, t / scale), the upper regularised gamma function. */
public record Gamma(double shape, double scale) implements Lifetime {
    /** Below this, the lower function P is about to underflow and only its logarithm is usable. */
    private static final double TINY = 1e-280;

    public Gamma {
        Require.between("shape", shape, 0.05, 1000);
        Require.between("scale", scale, 1e-9, Require.LARGEST);
    }

    @Override
    public double hazard(double age) {
        double x = age / scale;
        if (x == 0) {
            return Math.pow(0, shape - 1) / scale;
        }
        if (inUpperTail(x)) {
            return legendreFraction(x) / x / scale;
        }
        return Math.exp(logKernel(x)) / x / (1 - regularizedGammaP(shape, x)) / scale;
    }

    @Override
    public double cumulativeHazard(double age) {
        return standardHazard(age / scale);
    }

    @Override
    public Lifetime withScale(double other) {
        return new Gamma(shape, other);
    }

    @Override
    public double limitingHazard() {
        return 1 / scale;
    }

    @Override
    public double ageWithHazardTimes(double factor, double age) {
        double x = age / scale;
        if (x < TINY) {
            return age;
        }
        double target = Math.log(factor) + logStandardHazard(x);
        return scale * Roots.ofRising(u -> logStandardHazard(u) - target, x);
    }

    @Override
    public Wear quickBetween(double youngest, double oldest) {
        return new TabulatedWear(this, age -> logStandardHazard(age / scale), youngest, oldest);
    }

    private double standardHazard(double x) {
        return inUpperTail(x)
                ? Math.log(legendreFraction(x)) - logKernel(x)
                : -Math.log1p(-regularizedGammaP(shape, x));
    }

    /** Where H underflows it equals P = kernel / β · (1 + x / (β + 1) + …), which is DLMF 8.7.1. */
    private double logStandardHazard(double x) {
        double hazard = standardHazard(x);
        if (hazard > TINY) {
            return Math.log(hazard);
        }
        double sum = 0;
        double term = 1 / shape;
        for (int n = 1; term > 1e-17 * sum; n++) {
            sum += term;
            term *= x / (shape + n);
        }
        return logKernel(x) + Math.log(sum);
    }

    private boolean inUpperTail(double x) {
        return x >= shape + 1;
    }

    /** log(x^β · e^−x / Γ(β)). */
    private double logKernel(double x) {
        return shape * Math.log(x) - x - logGamma(shape);
    }

    /** The kernel divided by Q. The library's own Q underflows at x ≈ 750, long before H stops mattering. */
    private double legendreFraction(double x) {
        return new ContinuedFraction() {
            @Override
            protected double getA(int n, double at) {
                return 2.0 * n + 1 - shape + at;
            }

            @Override
            protected double getB(int n, double at) {
                return n * (shape - n);
            }
        }.evaluate(x, 1e-15, 100_000);
    }
}
