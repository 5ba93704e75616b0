package io.fettle.model.visits;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/** Looks for the cheapest time in a range, where the cost has many dips and jumps at deadlines. The later time wins a tie. */
final class TimeSearch {
    private final DoubleUnaryOperator cost;
    private final double low;
    private final double high;
    private final double tie;
    private double best;
    private double least = Double.POSITIVE_INFINITY;

    /** @param tie the largest difference in cost that is only rounding */
    TimeSearch(DoubleUnaryOperator cost, double low, double high, double tie) {
        this.cost = cost;
        this.low = low;
        this.high = high;
        this.tie = tie;
        best = low;
    }

    /** Tries a time, unless it is out of range. */
    void consider(double time) {
        if (time >= low && time <= high && (time != best || least == Double.POSITIVE_INFINITY)) {
            double value = cost.applyAsDouble(time);
            if (value < least - tie || (value <= least + tie && time > best && value < Double.POSITIVE_INFINITY)) {
                best = time;
                least = value;
            }
        }
    }

    /** Tries both ends, and every step down from the upper one. */
    void scan(double step) {
        for (int k = 0; k < 200 && high - k * step > low; k++) {
            consider(high - k * step);
        }
        consider(low);
    }

    /** Goes to the bottom of the best dip so far, which is within {@code radius} of it. */
    void refine(double radius, double precision) {
        double start = best;
        double from = Math.max(low, start - radius) - start;
        double to = Math.min(high, start + radius) - start;
        if (!(to - from > 4 * precision && precision > 0) || least == Double.POSITIVE_INFINITY) {
            return;
        }
        UnivariatePointValuePair found = new BrentOptimizer(1e-12, precision)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(shift -> Math.min(1e300, cost.applyAsDouble(start + shift))),
                        GoalType.MINIMIZE,
                        new SearchInterval(from, to, 0));
        if (found.getValue() < least - tie) {
            best = Math.max(low, Math.min(high, start + found.getPoint()));
            least = found.getValue();
        }
    }

    double best() {
        return best;
    }

    double least() {
        return least;
    }
}
