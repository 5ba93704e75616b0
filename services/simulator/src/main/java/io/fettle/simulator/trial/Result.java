package io.fettle.simulator.trial;

import io.fettle.common.text.Figures;
import io.fettle.simulator.strategy.Churn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one strategy did in one trial. Costs are for an asset and a year.
 *
 * @param countedFromMonth the first month by which Fettle had seen 200 failures from every prior; 0 where that took over half of the run
 * @param cost from that month on, like the figures after it
 * @param margin half the width of the cost's 95% interval
 * @param learningCost before that month
 * @param wholeCost over all months
 * @param interval the usage between jobs, under a fixed rule that has any, within the class's limit
 * @param missionSuccess the share of missions with no major failure, where the policy requires one
 * @param missionsAssured the share of missions whose true chance of success was the required one or more
 * @param churn over all months, for a strategy that follows Fettle
 * @param forecastCoverage for each lead from the coming month on, the share of months whose real cost lay between p10 and p90
 * @param lender where Fettle borrows, the true scale of that class over its own
 */
public record Result(
        String world,
        int assets,
        String strategy,
        int fleets,
        int years,
        String currency,
        int countedFromMonth,
        double cost,
        double standardError,
        double margin,
        @Nullable Excess overBestFixed,
        @Nullable Excess overOracle,
        @Nullable Double learningCost,
        double wholeCost,
        @Nullable Double interval,
        @Nullable Double missionSuccess,
        @Nullable Double missionsAssured,
        int jobs,
        @Nullable Churn churn,
        @Nullable List<Double> forecastCoverage,
        @Nullable Double lender) {
    public static final String FETTLE = "fettle";
    public static final String ORACLE = "oracle";
    public static final String BEST_FIXED = "best-fixed";
    public static final String SAFE_FIXED = "safe-fixed";
    public static final String BASELINE = "baseline";

    public static final String BORROWING = "borrowing-";

    /** The strategy's, unless it borrows. */
    public String name() {
        return lender == null ? strategy : BORROWING + Figures.number(lender);
    }

    /** How much dearer than another strategy, as a share of that one's cost, with half the width of the 95% interval. */
    public record Excess(double share, double margin) {}
}
