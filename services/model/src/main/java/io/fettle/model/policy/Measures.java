package io.fettle.model.policy;

import io.fettle.model.InvalidField;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a plan; each policy gives those that it has. In documents they stand beside the verdict.
 *
 * @param interval usage between actions
 * @param periods intervals from one replacement to the next
 * @param costRate the long-run cost for each unit of usage
 * @param expectedCost from now to the horizon, or to the end of the missions
 * @param expectedLife usage from new to a major failure
 * @param upkeepRate spending on upkeep for each unit of usage
 * @param replacementSuffices for an infeasible mission, whether a new asset could meet the requirement
 */
public record Measures(
        @Nullable Double interval,
        @Nullable Integer periods,
        @Nullable Double costRate,
        @Nullable Double expectedCost,
        @Nullable Double expectedFailures,
        @Nullable Double successProbability,
        @Nullable Double expectedLife,
        @Nullable Double upkeepRate,
        @Nullable Approximation approximation,
        @Nullable Boolean replacementSuffices) {
    public static final Measures NONE = longRun(null, null);

    /** Finkelstein and Shafiee's simpler formula (22). */
    public record Approximation(double interval, double costRate) {}

    public Measures {
        for (Double figure : Arrays.asList(
                interval, costRate, expectedCost, expectedFailures, successProbability, expectedLife, upkeepRate)) {
            if (figure != null && !Double.isFinite(figure)) {
                throw new InvalidField(
                        "lifetime",
                        "gives figures too large to compute for these ages and durations; is its scale in their unit?");
            }
        }
    }

    static Measures longRun(@Nullable Double interval, @Nullable Double costRate) {
        return cyclic(interval, null, costRate);
    }

    static Measures cyclic(@Nullable Double interval, @Nullable Integer periods, @Nullable Double costRate) {
        return new Measures(interval, periods, costRate, null, null, null, null, null, null, null);
    }

    static Measures toHorizon(@Nullable Double interval, double cost, double failures) {
        return new Measures(interval, null, null, cost, failures, null, null, null, null, null);
    }

    /** The cost on the policy's own basis: its rate if it has one, and else its total. */
    public Optional<Double> cost() {
        return Optional.ofNullable(costRate == null ? expectedCost : costRate);
    }

    public Measures withCostRate(@Nullable Double rate) {
        return new Measures(
                interval,
                periods,
                rate,
                expectedCost,
                expectedFailures,
                successProbability,
                expectedLife,
                upkeepRate,
                approximation,
                replacementSuffices);
    }

    static @Nullable Double ifFinite(double figure) {
        return Double.isFinite(figure) ? Double.valueOf(figure) : null;
    }
}
