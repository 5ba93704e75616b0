package io.fettle.domain.asset;

import io.fettle.model.fitting.Frailty;
import io.fettle.model.forecast.Timekeeping;
import org.jspecify.annotations.Nullable;

/**
 * How an asset's failures compare with its class's law, since its last replacement and for as long as they were recorded.
 *
 * @param expected by that law, without the risk factor
 * @param riskShape the k of the risk factor; absent while the class learns no risks
 * @param watched whether its present usage counts
 * @param historyUnknown whether it came used, with no word of its last service, and has had none since
 * @param timekeeping its class's, which like the k comes from the fit that it was aged under
 */
public record Exposure(
        int seen,
        double expected,
        @Nullable Double riskShape,
        boolean watched,
        boolean historyUnknown,
        Timekeeping timekeeping) {
    /** Where usage follows the calendar, days without any record count as days without a failure only for this long. */
    public static final double QUIET_DAYS = 90;

    /** So many failures make anything hopeless, and more could overflow. */
    private static final double MOST = 1e9;

    public static double bounded(double failures) {
        return failures < MOST ? Math.max(0, failures) : MOST;
    }

    public double riskFactor() {
        return riskShape == null ? 1 : Frailty.riskFactor(riskShape, seen, expected);
    }

    Exposure after(double moreExpected) {
        return new Exposure(seen, bounded(expected + moreExpected), riskShape, watched, historyUnknown, timekeeping);
    }
}
