package io.fettle.simulator.strategy;

import io.fettle.model.forecast.Budget;
import io.fettle.simulator.machine.MachineTotals;
import java.util.List;
import java.util.stream.Stream;

/**
 * What came of a fleet under one strategy.
 *
 * @param ledgers for each asset, one a month
 * @param forecasts for each month, the forecast of it and those after it that was made as it began; empty unless asked for
 */
public record Run(List<List<MachineTotals>> ledgers, Churn churn, List<List<Budget>> forecasts) {
    /** The months from the first up to, but not with, the second. */
    public record Span(int from, int to) {
        public double years() {
            return (to - from) / 12.0;
        }
    }

    public Stream<MachineTotals> byAsset(Span span) {
        return ledgers.stream()
                .map(months -> months.subList(span.from(), span.to()).stream()
                        .reduce(MachineTotals.EMPTY, MachineTotals::plus));
    }

    public MachineTotals total(Span span) {
        return byAsset(span).reduce(MachineTotals.EMPTY, MachineTotals::plus);
    }

    /** Whether that month's real cost lay within the range that was forecast so many months before. */
    public boolean wasForeseen(int month, int lead) {
        Budget budget = forecasts.get(month - lead).get(lead);
        double cost = total(new Span(month, month + 1)).cost();
        return budget.p10() <= cost && cost <= budget.p90();
    }
}
