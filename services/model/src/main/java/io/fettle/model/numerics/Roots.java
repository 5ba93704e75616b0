package io.fettle.model.numerics;

import io.fettle.model.InvalidField;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;

/** Roots over the positive numbers, to a relative tolerance. */
public final class Roots {
    private static final double LOG_OF_EXTREME = 690;

    private Roots() {}

    /** Where a rising function crosses zero between two positive bounds, or the lower one if it is not below zero there. */
    public static double between(DoubleUnaryOperator function, double low, double high) {
        try {
            return new BrentSolver(1e-12, 1e-12 * low, 0).solve(1000, function::applyAsDouble, low, high);
        } catch (NoBracketingException roundedPast) {
            return low;
        }
    }

    /** The greatest share from 0 to 1 at which a condition holds, given that it holds at 0 and stops once. */
    public static double lastWhere(DoublePredicate holds) {
        double share = 0;
        for (double step = 0.5; step > 1e-11; step /= 2) {
            share += holds.test(share + step) ? step : 0;
        }
        return share;
    }

    /**
     * Where a rising function crosses zero, searching outwards from {@code guess}.
     *
     * @throws InvalidField if it does not cross between 1e-300 and 1e300
     */
    public static double ofRising(DoubleUnaryOperator function, double guess) {
        DoubleUnaryOperator onLogScale = logX -> function.applyAsDouble(Math.exp(logX));
        double near = Math.log(guess);
        boolean below = onLogScale.applyAsDouble(near) < 0;
        for (double step = below ? 0.25 : -0.25; Math.abs(near) < LOG_OF_EXTREME; step *= 2) {
            double far = Math.max(-LOG_OF_EXTREME, Math.min(LOG_OF_EXTREME, near + step));
            if ((onLogScale.applyAsDouble(far) < 0) != below) {
                return Math.exp(new BrentSolver(1e-16, 1e-14, 0)
                        .solve(1000, onLogScale::applyAsDouble, Math.min(near, far), Math.max(near, far)));
            }
            near = far;
        }
        throw new InvalidField("lifetime", "gives ages too extreme to compute for these severities");
    }
}
