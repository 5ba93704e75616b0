package io.fettle.model.policy;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Roots;
import io.fettle.model.lifetime.Weibull;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A perfect PM every x, with minimal repairs in between, where x minimises (P + R·H(x)) / x (Barlow and Hunter;
 * Gilardoni and Colosimo).
 */
public record Periodic() implements Policy {
    /** PMs that save less than this share of the cost of doing nothing do not pay. */
    private static final double LEAST_SAVING = 1e-9;

    /** At this many scales, a bounded hazard of any allowed shape is within the least saving of its limit. */
    private static final double FARTHEST = 1e12;

    /** Assets of a class come one after another and mostly pose the same problem, so the last solution is kept. */
    private static final AtomicReference<@Nullable Solution> LAST = new AtomicReference<>();

    private record Solution(Lifetime lifetime, double costRatio, OptionalDouble interval) {}

    @Override
    public Answer plan(Situation situation) {
        RenewalCycle cycle = cycle(situation);
        double doingNothing = cycle.costRateWithoutPm();
        OptionalDouble best = solved(cycle.lifetime(), cycle.pmCost() / cycle.weightedRepairCost());
        if (best.isEmpty() || !(cycle.costRate(best.getAsDouble()) < doingNothing * (1 - LEAST_SAVING))) {
            return new Answer(Verdict.NO_PM_PAYS, List.of(), null, doingNothing);
        }
        double interval = best.getAsDouble();
        double worn = Ageing.functionalAge(cycle.lifetime(), situation.state().virtualAge(), situation.severity());
        return new Answer(Verdict.OPTIMAL, List.of(Action.pmAt(interval - worn)), interval, cycle.costRate(interval));
    }

    @Override
    public PmEffect pmEffect() {
        return new PmEffect.Perfect();
    }

    private static RenewalCycle cycle(Situation situation) {
        String why = "the periodic policy needs it";
        Lifetime lifetime = Require.present("lifetime", situation.lifetime(), why);
        double repair = Require.present("costs.repair", situation.costs().repair(), why);
        double pm = Require.present("costs.pm", situation.costs().pm(), why);
        if (pm == 0 || (repair > 0 && !(pm / repair >= 1e-12 && pm / repair <= 1e12))) {
            throw new InvalidField("costs.pm", "must be above 0 and within a factor of 1e12 of costs.repair");
        }
        return new RenewalCycle(lifetime, pm, repair, situation.state(), situation.severity());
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
    private static OptionalDouble bestInterval(Lifetime lifetime, double costRatio) {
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
