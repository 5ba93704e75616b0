package io.fettle.model.fitting;

import java.util.function.DoubleUnaryOperator;

/** A 95% confidence interval. */
public record Range(double low, double high) {
    static final double Z = 1.959963984540054;

    /** The interval that is symmetric on the scale where {@code centre} has that variance. */
    static Range around(double centre, double variance, DoubleUnaryOperator back) {
        double margin = Z * Math.sqrt(variance);
        return new Range(
                back.applyAsDouble(centre - margin), Math.min(Double.MAX_VALUE, back.applyAsDouble(centre + margin)));
    }
}
