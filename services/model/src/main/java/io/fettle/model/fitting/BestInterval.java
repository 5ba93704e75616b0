package io.fettle.model.fitting;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.Periodic;
import io.fettle.model.policy.RenewalCycle;
import io.fettle.model.policy.Situation;
import java.util.List;
import java.util.Optional;

/**
 * The {@link Periodic} optimum under a fit, and how sure it is (Tsai, Liu and Lio, section 3).
 *
 * @param errorCostRate ½·C″(τ)·1.96²·Var(τ): at 95%, the most that the error of the estimate adds to the cost rate
 */
public record BestInterval(double interval, Range range, double costRate, double errorCostRate) {
    /** Empty where no PM pays, or would not under a law that can hardly be told from the fitted one. */
    public static Optional<BestInterval> of(Fit.Fitted fit, double pmCost, double repairCost) {
        var costs = new Costs(repairCost, pmCost, null, null);
        return of(
                fit.estimate().lifetime(),
                costs,
                fit.uncertainty().varianceOf(it -> logInterval(it.lifetime(), costs)));
    }

    /** @param nudged that law, moved by so many standard errors in each direction in which it errs independently */
    public static Optional<BestInterval> of(
            Lifetime law, List<Lifetime> nudged, double standardErrors, double pmCost, double repairCost) {
        var costs = new Costs(repairCost, pmCost, null, null);
        double log = logInterval(law, costs);
        return of(
                law,
                costs,
                nudged.stream()
                        .mapToDouble(it -> Math.pow((logInterval(it, costs) - log) / standardErrors, 2))
                        .sum());
    }

    private static double logInterval(Lifetime law, Costs costs) {
        return Math.log(requireNonNullElse(
                new Periodic()
                        .plan(new Situation(law, costs, AssetState.NEW, 1))
                        .measures()
                        .interval(),
                Double.NaN));
    }

    /** @param variance of the log of the interval */
    private static Optional<BestInterval> of(Lifetime law, Costs costs, double variance) {
        double log = logInterval(law, costs);
        if (!Double.isFinite(log + variance)) {
            return Optional.empty();
        }
        double interval = Math.exp(log);
        RenewalCycle cycle =
                RenewalCycle.of(new Situation(law, costs, AssetState.NEW, 1)).orElseThrow();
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
