package io.fettle.domain.ownership;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.TrackedAsset;
import org.jspecify.annotations.Nullable;

/**
 * When one machine is cheapest to replace. The figures are absent where the verdict is {@code unknown}.
 *
 * @param advice the verdict and its reason, in sentences
 * @param ageEstimated whether it came used, so that its earlier years are worked out from its usage and pace
 * @param sellMonth at whose end to sell it, for {@code keep-until}
 * @param saving what following the advice saves against selling now, in today's money. For {@code keep}, within the horizon
 * @param nextYearCost its equivalent annual cost over this month and the next eleven: maintenance, lost value and interest
 * @param successorAnnualCost the least of a new machine in the same work, which it has when kept for {@code successorLifeYears}
 */
public record SaleAdvice(
        String assetId,
        @Nullable String assetName,
        String classId,
        String currency,
        SaleVerdict verdict,
        String advice,
        @Nullable Double ageYears,
        @Nullable Boolean ageEstimated,
        @Nullable Double resaleNow,
        @Nullable String sellMonth,
        @Nullable Double sellAtAgeYears,
        @Nullable Double saving,
        @Nullable Double nextYearCost,
        @Nullable Double successorAnnualCost,
        @Nullable Double successorLifeYears) {

    public enum SaleVerdict {
        SELL_NOW,
        KEEP_UNTIL,
        /** No age within the horizon is cheaper than going on. */
        KEEP,
        UNKNOWN
    }

    static SaleAdvice unknown(PlanningSubject subject, String why) {
        TrackedAsset asset = subject.asset();
        return new SaleAdvice(
                asset.id(),
                asset.name(),
                asset.classId(),
                subject.spec().currency(),
                SaleVerdict.UNKNOWN,
                why,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }
}
