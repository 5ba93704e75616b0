package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;

import io.fettle.model.Require;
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
 *
 * @param discountRate δ, for each unit of usage: a cost at t in a cycle counts e^(−δt) times
 */
public record Periodic(@Nullable Double discountRate) implements RenewalPolicy {
    /** At this many scales, a bounded hazard of any allowed shape is within the least saving of its limit. */
    private static final double FARTHEST = 1e12;

    /** Assets of a class come one after another and mostly pose the same problem, so the last solution is kept. */
    private static final AtomicReference<@Nullable Solution> LAST = new AtomicReference<>();

    private record Solution(Lifetime lifetime, double costRatio, OptionalDouble interval) {}

    public Periodic {
        Require.notNegative("discountRate", discountRate);
    }

    public Periodic() {
        this(null);
    }

    @Override
    public Answer optimum(Situation situation) {
        var cycle = new RenewalCycle(
                situation.law(),
                situation.pmCost(),
                situation.mix(MajorShare.NONE).repair(),
                situation.state(),
                situation.severity());
        Optional<CycleRest> general = generalCycle(situation).map(it -> it.from(0));
        double interval = general.map(CycleRest::bestAge).orElseGet(() -> bestInterval(cycle));
        if (Double.isInfinite(interval)) {
            return every(situation, null);
        }
        return new Answer(
                Verdict.OPTIMAL,
                List.of(Action.pmAt(interval - situation.functionalAge())),
                Measures.longRun(
                        interval,
                        general.map(it -> it.after(interval).rate()).orElseGet(() -> cycle.costRate(interval))));
    }

    @Override
    public Policy discounted(double rate) {
        return discountRate == null ? new Periodic(rate) : this;
    }

    @Override
    public Optional<RenewalRisk> renewalRisk(Situation situation, Answer plan) {
        return generalCycle(situation)
                .map(it -> it.risk(plan))
                .or(() -> Optional.of(
                        new RenewalRisk(situation.law(), situation.hazardWeight(), situation.repairCost(), false)));
    }

    @Override
    public String describe(Answer best, Words words) {
        return "a PM every " + words.usage(requireNonNull(best.measures().interval())) + " costs least"
                + (discountRate == null ? "" : ", with later costs discounted");
    }

    private Optional<SurvivalCycle> generalCycle(Situation situation) {
        return RenewalCycle.general(this, situation);
    }

    private static double bestInterval(RenewalCycle cycle) {
        return solved(cycle.lifetime(), cycle.pmCost() / cycle.weightedRepairCost()).stream()
                .filter(it -> cycle.lifetime().peaks() || Answer.pays(cycle.costRate(it), cycle.costRateWithoutPm()))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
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
        if (lifetime.peaks()) {
            double peak = lifetime.risesUntil();
            return excess.applyAsDouble(peak) > 0
                    ? OptionalDouble.of(Roots.ofRising(excess, peak))
                    : OptionalDouble.empty();
        }
        // Doubling stops at the first crossing, before rounding in the far tail can hide it.
        for (double bound = lifetime.scale(); bound < FARTHEST * lifetime.scale(); bound *= 2) {
            if (excess.applyAsDouble(bound) >= 0) {
                return OptionalDouble.of(Roots.ofRising(excess, bound));
            }
        }
        return OptionalDouble.empty();
    }
}
