package io.fettle.model.fitting;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.Periodic;
import io.fettle.model.policy.RenewalCycle;
import io.fettle.model.policy.Situation;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The {@link Periodic} optimum under a fit, and how sure it is (Tsai, Liu and Lio, section 3).
 *
 * @param errorCostRate ½·C″(τ)·1.96²·Var(τ): at 95%, the most that the error of the estimate adds to the cost rate
 */
public record BestInterval(double interval, Range range, double costRate, double errorCostRate) {
    /** Empty where no PM pays, or would not under a law that can hardly be told from the fitted one. */
    public static Optional<BestInterval> of(Fit.Fitted fit, double pmCost, double repairCost) {
        Function<Lifetime, Situation> situation =
                law -> new Situation(law, new Costs(repairCost, pmCost, null, null), AssetState.NEW, 1);
        ToDoubleFunction<Estimate> logInterval = estimate -> Math.log(requireNonNullElse(
                new Periodic()
                        .plan(situation.apply(estimate.lifetime()))
                        .measures()
                        .interval(),
                Double.NaN));
        double log = logInterval.applyAsDouble(fit.estimate());
        double variance = fit.uncertainty().varianceOf(logInterval);
        if (!Double.isFinite(log + variance)) {
            return Optional.empty();
        }
        double interval = Math.exp(log);
        RenewalCycle cycle =
                RenewalCycle.of(situation.apply(fit.estimate().lifetime())).orElseThrow();
        double step = 1e-3;
        // C″·τ², so that the variance of log τ can stand in for that of τ.
        double bend = (cycle.costRate(interval * (1 + step))
                        - 2 * cycle.costRate(interval)
                        + cycle.costRate(interval * (1 - step)))
                / (step * step);
        return Optional.of(new BestInterval(
                interval,
                Range.around(log, variance, Math::exp),
                cycle.costRate(interval),
                bend / 2 * Range.Z * Range.Z * variance));
    }
}
