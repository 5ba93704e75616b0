package io.fettle.domain.review;

import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * What following the advice would have saved. It is negative where that would have cost more.
 *
 * @param p10 the true saving should lie between this and {@code p90} four times in five
 * @param share of what the same time cost as it was run; absent where that was nothing
 * @param perYear over the time for which there was advice
 */
public record SavingRange(
        double amount, double p10, double p90, @Nullable Double share, double perYear) {
    static SavingRange of(double amount, double[] draws, double cost, double perYear) {
        return new SavingRange(
                amount,
                Math.min(amount, StatUtils.percentile(draws, 10)),
                Math.max(amount, StatUtils.percentile(draws, 90)),
                cost > 0 ? Double.valueOf(amount / cost) : null,
                perYear);
    }

    Review.Verdict verdict() {
        if (p10 == 0 && p90 == 0) {
            return Review.Verdict.SAME;
        }
        return p10 > 0 ? Review.Verdict.SAVES : p90 < 0 ? Review.Verdict.COSTS_MORE : Review.Verdict.TOO_CLOSE;
    }
}
