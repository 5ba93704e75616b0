package io.fettle.model.policy;

import io.fettle.model.lifetime.Gompertz;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.numerics.Roots;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * A cycle in which the kind and the cost of a failure do not depend on the age, and the hazard never turns. Its rate is
 * (F·(1 − s(T)) + S·s(T)) / ∫₀ᵀ s, with s(t) = exp(−k·H(t)).
 */
final class EvenCycleRest implements CycleRest {
    /** A renewal saves at most the share s(T) of the cost, which from this cumulative hazard on is nothing. */
    private static final double TOO_LATE = 25;

    private final Lifetime lifetime;
    private final double weight;
    private final double plannedCost;
    private final double failureCost;
    private final Survival survival;

    /** @param risk of the major failures, each with the repairs that come before it */
    EvenCycleRest(RenewalRisk risk, double plannedCost, double from) {
        lifetime = risk.lifetime();
        weight = risk.weight();
        failureCost = risk.failureCost();
        this.plannedCost = plannedCost;
        survival = new Survival(lifetime, weight, from);
    }

    @Override
    public Outcome after(double usage) {
        double failure = survival.failureBy(usage);
        return new Outcome(failure, survival.expectedUsage(usage), failureCost * failure + plannedCost * (1 - failure));
    }

    /** The rate is least where k·h(T)·∫₀ᵀ s − (1 − s(T)) = S / (F − S). */
    @Override
    public double bestAge() {
        double never = Double.POSITIVE_INFINITY;
        if (!lifetime.wearsOut() || failureCost <= plannedCost) {
            return never;
        }
        double ratio = plannedCost / (failureCost - plannedCost);
        DoubleUnaryOperator excess =
                age -> weight * lifetime.hazard(age) * survival.expectedUsage(age) - survival.failureBy(age) - ratio;
        // The interval for minimal repairs solves the same equation to first order, and is never above the root.
        OptionalDouble lowest = Periodic.bestInterval(lifetime, ratio / weight);
        if (lowest.isEmpty()) {
            return never;
        }
        double growth = lifetime instanceof Weibull
                ? 1 + 0.5 / lifetime.shape()
                : lifetime instanceof Gompertz ? 1 + 0.5 / (1 + lowest.getAsDouble() / lifetime.scale()) : 1.5;
        for (double low = lowest.getAsDouble() * (1 - 1e-6);
                weight * lifetime.cumulativeHazard(low) < TOO_LATE;
                low *= growth) {
            if (excess.applyAsDouble(low * growth) >= 0) {
                double age = Roots.between(excess, low, low * growth);
                return Answer.pays(after(age).rate(), after(never).rate()) ? age : never;
            }
        }
        return never;
    }
}
