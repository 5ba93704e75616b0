package io.fettle.model.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/** The lowest point found of a function of one variable. */
public record Minimum(double at, double value) {
    /** As a share of the range. A minimum is flat, so its value is then known to about the square of this. */
    private static final double PRECISION = 1e-7;

    /** The lowest point of a closed range, ends included. Every dip that shows on a grid of that many cells is refined. */
    public static Minimum of(DoubleUnaryOperator function, double low, double high, int cells) {
        if (!(high > low)) {
            return new Minimum(low, function.applyAsDouble(low));
        }
        DoubleUnaryOperator point = share -> share >= 1 ? high : low + share * (high - low);
        DoubleUnaryOperator scaled = share -> function.applyAsDouble(point.applyAsDouble(share));
        double[] values = new double[cells + 1];
        Arrays.setAll(values, i -> scaled.applyAsDouble((double) i / cells));
        Minimum best = new Minimum(0, values[0]);
        for (int i = 0; i <= cells; i++) {
            if ((i == 0 || values[i] < values[i - 1]) && (i == cells || values[i] <= values[i + 1])) {
                best = best.or(refine(scaled, new Minimum((double) i / cells, values[i]), 1.0 / cells));
            }
        }
        return new Minimum(point.applyAsDouble(best.at), best.value);
    }

    /** The lower of the two, and this one on a tie. */
    public Minimum or(Minimum other) {
        return other.value < value || Double.isNaN(value) ? other : this;
    }

    private static Minimum refine(DoubleUnaryOperator function, Minimum dip, double cell) {
        double start = Math.max(10 * PRECISION, Math.min(1 - 10 * PRECISION, dip.at));
        boolean risesFromEnd = (dip.at == 0 || dip.at == 1) && function.applyAsDouble(start) >= dip.value;
        if (risesFromEnd || !Double.isFinite(dip.value)) {
            return dip;
        }
        UnivariatePointValuePair found = new BrentOptimizer(1e-12, PRECISION)
                .optimize(
                        new MaxEval(500),
                        new UnivariateObjectiveFunction(function::applyAsDouble),
                        GoalType.MINIMIZE,
                        new SearchInterval(Math.max(0, dip.at - cell), Math.min(1, dip.at + cell), start));
        return dip.or(new Minimum(found.getPoint(), found.getValue()));
    }
}
