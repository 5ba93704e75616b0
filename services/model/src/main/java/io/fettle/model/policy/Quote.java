package io.fettle.model.policy;

import io.fettle.model.InvalidField;
import org.jspecify.annotations.Nullable;

/**
 * What one more mission does to an asset's maintenance.
 *
 * @param extraCost its repairs and PMs, and the wear that it leaves behind
 * @param pmFirst whether that includes a PM just before it
 */
public record Quote(
        double extraCost,
        double expectedFailures,
        boolean pmFirst,
        @Nullable Double successProbability,
        boolean feasible) {
    public Quote {
        if (!Double.isFinite(extraCost) || !Double.isFinite(expectedFailures)) {
            throw new InvalidField("duration", "is too long for this lifetime to give a finite cost");
        }
    }

    static Quote of(double extraCost, double expectedFailures, boolean pmFirst) {
        return new Quote(extraCost, expectedFailures, pmFirst, null, true);
    }

    Quote or(Quote other) {
        return other.extraCost < extraCost - 1e-9 * Math.abs(extraCost) ? other : this;
    }
}
