package io.fettle.model.policy;

import io.fettle.model.lifetime.Lifetime;

/**
 * The failures between two renewals, which come at {@code weight} times the lifetime's hazard at the functional age.
 *
 * @param failureCost of one failure
 * @param endsCycle whether a failure renews the asset; otherwise it is repaired minimally
 * @param averaged whether it leaves out how failures change with the age, or discounting, so that its best interval is not the policy's
 */
public record RenewalRisk(Lifetime lifetime, double weight, double failureCost, boolean endsCycle, boolean averaged) {
    public RenewalRisk(Lifetime lifetime, double weight, double failureCost, boolean endsCycle) {
        this(lifetime, weight, failureCost, endsCycle, false);
    }

    /** The same failures, at the price that makes that interval the best between renewals of that price. */
    public RenewalRisk bestAt(double interval, double plannedCost) {
        double hazard = weight * lifetime.hazard(interval);
        var survival = new Survival(lifetime, weight, 0);
        double excess = endsCycle
                ? hazard * survival.expectedUsage(interval) - survival.failureBy(interval)
                : hazard * interval - weight * lifetime.cumulativeHazard(interval);
        return excess > 0
                ? new RenewalRisk(lifetime, weight, plannedCost / excess + (endsCycle ? plannedCost : 0), endsCycle)
                : this;
    }
}
