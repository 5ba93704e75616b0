package io.fettle.model.policy;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Gompertz;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.numerics.Roots;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * The costs of running until a planned renewal at age T, or until a failure that ends the asset. The rate is
 * (F·(1 − s(T)) + S·s(T)) / ∫₀ᵀ s, with s(t) = exp(−k·H(t)).
 *
 * @param weight k
 */
record SurvivalCycle(Lifetime lifetime, double weight, double plannedCost, double failureCost) {
    /** A renewal saves at most the share s(T) of the cost, which from this cumulative hazard on is nothing. */
    private static final double TOO_LATE = 25;

    Survival from(double age) {
        return new Survival(lifetime, weight, age);
    }

    RenewalRisk risk() {
        return new RenewalRisk(lifetime, weight, failureCost, true);
    }

    /** @param age infinite for running to failure */
    double costRate(Survival fromNew, double age) {
        return cost(fromNew.failureBy(age)) / fromNew.expectedUsage(age);
    }

    /** The rate is least where k·h(T)·∫₀ᵀ s − (1 − s(T)) = S / (F − S). Infinite where no renewal pays. */
    double bestAge(Survival fromNew) {
        double never = Double.POSITIVE_INFINITY;
        if (!lifetime.wearsOut() || failureCost <= plannedCost) {
            return never;
        }
        double ratio = plannedCost / (failureCost - plannedCost);
        DoubleUnaryOperator excess =
                age -> weight * lifetime.hazard(age) * fromNew.expectedUsage(age) - fromNew.failureBy(age) - ratio;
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
                return Answer.pays(costRate(fromNew, age), costRate(fromNew, never)) ? age : never;
            }
        }
        return never;
    }

    Assessment assess(Situation situation, Answer plan, List<Action> actions) {
        return new Assessment(plan.with(actions), costToGo(situation, plan, actions), situation.keepsLimit(actions, 0));
    }

    /** The cheaper of going as it is and being renewed first. A failure on the way starts a new cycle, which costs the long-run rate. */
    Quote quote(Policy policy, Situation situation, Mission mission) {
        Answer plan = policy.plan(situation);
        double before = costToGo(situation, plan, plan.actions());
        Quote asItIs = run(policy, situation, mission, -before, false);
        var renewed = new AssetState(0, 0, 0, 0, situation.state().riskFactor(), 0);
        return asItIs.or(run(policy, situation.with(renewed), mission, plannedCost - before, true));
    }

    private Quote run(Policy policy, Situation start, Mission mission, double besides, boolean renewedFirst) {
        var ahead = new Survival(
                lifetime,
                weight / start.severity() * mission.severity(),
                Ageing.functionalAge(lifetime, start.state().virtualAge(), mission.severity()));
        double failure = ahead.failureBy(mission.duration());
        double run = ahead.expectedUsage(mission.duration());
        Situation end = Quotes.after(start, mission);
        Answer plan = policy.plan(end);
        double cost = failureCost * failure
                + (1 - failure) * costToGo(end, plan, plan.actions())
                + upkeep(plan) * run
                + plan.measures().cost().orElseThrow() * (mission.duration() - run);
        return new Quote(besides + cost, Quotes.failuresOn(policy, start, mission), renewedFirst, 1 - failure, true);
    }

    /** The cost of the rest of this cycle, less the long-run cost of its time. From new and on plan, that is 0. */
    private double costToGo(Situation situation, Answer plan, List<Action> actions) {
        double usage =
                actions.isEmpty() ? Double.POSITIVE_INFINITY : actions.get(0).after();
        Survival ahead = from(situation.functionalAge());
        return cost(ahead.failureBy(usage))
                - (plan.measures().cost().orElseThrow() - upkeep(plan)) * ahead.expectedUsage(usage);
    }

    private static double upkeep(Answer plan) {
        return requireNonNullElse(plan.measures().upkeepRate(), 0.0);
    }

    private double cost(double failureChance) {
        return failureCost * failureChance + plannedCost * (1 - failureChance);
    }
}
