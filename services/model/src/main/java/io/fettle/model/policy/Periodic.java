package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;

import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.numerics.Roots;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A perfect PM every x, with minimal repairs in between, where x minimises (P + R·H(x)) / x (Barlow and Hunter;
 * Gilardoni and Colosimo).
 */
public record Periodic() implements RenewalPolicy {
    /** At this many scales, a bounded hazard of any allowed shape is within the least saving of its limit. */
    private static final double FARTHEST = 1e12;

    /** Assets of a class come one after another and mostly pose the same problem, so the last solution is kept. */
    private static final AtomicReference<@Nullable Solution> LAST = new AtomicReference<>();

    private record Solution(Lifetime lifetime, double costRatio, OptionalDouble interval) {}

    @Override
    public Answer optimum(Situation situation) {
        var cycle = new RenewalCycle(
                situation.law(), situation.pmCost(), situation.repairCost(), situation.state(), situation.severity());
        OptionalDouble best = solved(cycle.lifetime(), cycle.pmCost() / cycle.weightedRepairCost());
        if (best.isEmpty() || !Answer.pays(cycle.costRate(best.getAsDouble()), cycle.costRateWithoutPm())) {
            return every(situation, null);
        }
        double interval = best.getAsDouble();
        return new Answer(
                Verdict.OPTIMAL,
                List.of(Action.pmAt(interval - situation.functionalAge())),
                Measures.longRun(interval, cycle.costRate(interval)));
    }

    @Override
    public Optional<RenewalRisk> renewalRisk(Situation situation, Answer plan) {
        return Optional.of(new RenewalRisk(situation.law(), situation.hazardWeight(), situation.repairCost(), false));
    }

    @Override
    public String describe(Answer best, Words words) {
        return "a PM every " + words.usage(requireNonNull(best.measures().interval())) + " costs least";
    }

    private static OptionalDouble solved(Lifetime lifetime, double costRatio) {
        Solution last = LAST.get();
        if (last == null || last.costRatio() != costRatio || !last.lifetime().equals(lifetime)) {
            last = new Solution(lifetime, costRatio, bestInterval(lifetime, costRatio));
            LAST.set(last);
        }
        return last.interval();
    }

    /** The cost rate is least where x·h(x) − H(x) = P / R. The left side rises wherever the hazard does. */
    static OptionalDouble bestInterval(Lifetime lifetime, double costRatio) {
        if (!lifetime.wearsOut() || Double.isInfinite(costRatio)) {
            return OptionalDouble.empty();
        }
        if (lifetime instanceof Weibull) {
            return OptionalDouble.of(
                    lifetime.scale() * Math.pow(costRatio / (lifetime.shape() - 1), 1 / lifetime.shape()));
        }
        DoubleUnaryOperator excess = x -> x * lifetime.hazard(x) - lifetime.cumulativeHazard(x) - costRatio;
        // Doubling stops at the first crossing, before rounding in the far tail can hide it.
        for (double bound = lifetime.scale(); bound < FARTHEST * lifetime.scale(); bound *= 2) {
            if (excess.applyAsDouble(bound) >= 0) {
                return OptionalDouble.of(Roots.ofRising(excess, bound));
            }
        }
        return OptionalDouble.empty();
    }
}
