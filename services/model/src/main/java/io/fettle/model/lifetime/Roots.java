package io.fettle.model.lifetime;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Roots over the positive numbers, found on a log scale so that the tolerance is relative. */
public final class Roots {
    private static final double LOG_OF_EXTREME = 690;

    private Roots() {}

    /**
     * Where a rising function crosses zero, searching outwards from {@code guess}.
     *
     * @throws ArithmeticException if it does not cross between 1e-300 and 1e300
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
        throw new ArithmeticException("no solution between 1e-300 and 1e300");
    }
}
