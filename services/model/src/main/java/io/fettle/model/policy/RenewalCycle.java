package io.fettle.model.policy;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import java.util.Optional;

/** The costs of running from one perfect PM to the next, with minimal repairs in between. */
public record RenewalCycle(Lifetime lifetime, double pmCost, double repairCost, AssetState state, double severity) {
    /** Empty unless the situation has a lifetime and both costs. */
    public static Optional<RenewalCycle> of(Situation situation) {
        Lifetime lifetime = situation.lifetime();
        Double pm = situation.costs().pm();
        Double repair = situation.costs().repair();
        return lifetime == null || pm == null || repair == null
                ? Optional.empty()
                : Optional.of(new RenewalCycle(lifetime, pm, repair, situation.state(), situation.severity()));
    }

    /** The cycle of such a policy where repairs grow dearer with age or costs are discounted, which this record leaves out. */
    static Optional<SurvivalCycle> general(Policy policy, Situation situation) {
        double discount = policy instanceof Periodic periodic ? requireNonNullElse(periodic.discountRate(), 0.0) : 0;
        return discount == 0 && situation.costs().repairGrowth() == 0
                ? Optional.empty()
                : of(situation)
                        .map(it -> new SurvivalCycle(
                                it.lifetime,
                                situation.hazardWeight(),
                                Math.max(1e-12, it.pmCost),
                                situation.mix(MajorShare.NONE),
                                0,
                                discount));
    }

    /** R, weighted by how much more often than the class this asset fails. */
    double weightedRepairCost() {
        return repairCost * state.riskFactor() * severity;
    }

    /** (P + R·H(x)) / x. It overflows to infinity for an interval far beyond the asset's life. */
    public double costRate(double interval) {
        return pmCost / interval + repairsPerUsage(lifetime.cumulativeHazard(interval) / interval);
    }

    /** R·h(∞), which is infinite for a Weibull that wears out. */
    double costRateWithoutPm() {
        return repairsPerUsage(lifetime.limitingHazard());
    }

    /**
     * What it costs to do the next PM after {@code usage} more and not now: the repairs until then, less the long-run
     * cost that is put off meanwhile. It is negative where waiting pays, and least at the optimum.
     */
    double costOfWaiting(double usage, double longRunRate) {
        return repairCost * Ageing.expectedFailures(lifetime, state, usage, severity) - longRunRate * usage;
    }

    private double repairsPerUsage(double meanHazard) {
        return repairCost == 0 ? 0 : weightedRepairCost() * (meanHazard + state.hazardOffset());
    }
}
