package io.fettle.domain.condition;

import io.fettle.model.lifetime.Weibull;
import io.fettle.model.numerics.Roots;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The hazard at which a unit is called in (Makis and Jardine): where the cost of its failures, for each unit of usage, reaches the policy's long-run rate.
 *
 * @param costRatio the price of the planned job, over what a failure adds to the costs
 * @param cycle how the class's lives would have gone under it; absent where too few would have ended to tell
 */
public record ControlLimit(
        double hazard, double costRatio, @Nullable Cycle cycle) {
    /**
     * @param length the usage from new to a call-in or a major failure
     * @param failures of all kinds, in one cycle
     * @param majorShare the share of cycles that a failure ends
     */
    public record Cycle(Weibull length, double failures, double majorShare) {
        public double meanLength() {
            return meanOf(length);
        }

        static double meanOf(Weibull law) {
            return new WeibullDistribution(null, law.shape(), law.scale()).getNumericalMean();
        }
    }

    /**
     * It is higher for a young unit. One that looks ill straight after its job was not cured by that, and to call it in again at once would cost without
     * bound. This way its jobs cost at most twice what its failures do.
     */
    public double at(double age) {
        return Math.max(hazard, costRatio / (2 * Math.max(age, Double.MIN_NORMAL)));
    }

    /** The first age from that one on at which a unit reaches it, if its signals stay as they are. Infinite for never. */
    double reachedAt(SymptomHazard model, double score, double from) {
        DoubleUnaryOperator excess = age -> model.logHazard(age, score) - Math.log(at(age));
        if (excess.applyAsDouble(from) >= 0) {
            return from;
        }
        double low = Math.max(from, 1e-6 * model.youngest());
        for (double high = 2 * Math.max(low, model.youngest()); high < 1e5 * model.youngest(); low = high, high *= 2) {
            if (excess.applyAsDouble(high) >= 0) {
                return excess.applyAsDouble(low) >= 0 ? low : Roots.between(excess, low, high);
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
