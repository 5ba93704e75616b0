package io.fettle.domain.forecast;

import io.fettle.model.InvalidField;
import org.jspecify.annotations.Nullable;

/**
 * What a proposed mission adds to an asset's maintenance. The costs of its planned work and its failures are those that the
 * forecast will show for its lessee, once it is booked.
 *
 * @param extraCost the sum of the next three
 * @param plannedCost the jobs and upkeep that the plan has during it, or in the gap before it
 * @param wearCost how much dearer it leaves the plan; negative where it pays for work that the asset would have needed anyway
 * @param pmFirst whether the asset's plan has a job before it starts
 */
public record MissionQuote(
        double extraCost,
        double plannedCost,
        double failureCost,
        double wearCost,
        double expectedFailures,
        boolean pmFirst,
        @Nullable Double successProbability,
        boolean feasible) {

    public MissionQuote {
        if (!Double.isFinite(extraCost) || !Double.isFinite(expectedFailures)) {
            throw new InvalidField("duration", "is too long for this lifetime to give a finite cost");
        }
    }

    /** With another clock's part of the same mission. */
    MissionQuote plus(MissionQuote other) {
        Double both = successProbability == null || other.successProbability == null
                ? (successProbability == null ? other.successProbability : successProbability)
                : Double.valueOf(successProbability * other.successProbability);
        return new MissionQuote(
                extraCost + other.extraCost,
                plannedCost + other.plannedCost,
                failureCost + other.failureCost,
                wearCost + other.wearCost,
                expectedFailures + other.expectedFailures,
                pmFirst || other.pmFirst,
                both,
                feasible && other.feasible);
    }

    MissionQuote withJobFirst(boolean first) {
        return new MissionQuote(
                extraCost, plannedCost, failureCost, wearCost, expectedFailures, first, successProbability, feasible);
    }
}
