package io.fettle.gateway.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.forecast.MonthlyBudget;
import io.fettle.model.forecast.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The months ahead for some assets, and the same number of months behind. Each list has its own items for each currency.
 *
 * @param next always null: a forecast has one page
 * @param notes what the figures leave out
 */
public record Forecast(
        List<MonthlyBudget> items,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String next,
        List<Total> totals,
        List<Actual> actuals,
        int assets,
        List<String> notes) {
    /** All of the months together, whose range is narrower than the sum of theirs. */
    public record Total(
            String firstMonth,
            String lastMonth,
            String currency,
            @JsonUnwrapped Budget budget) {}

    /**
     * The costs that a month's events gave.
     *
     * @param unpriced the failures and jobs that gave none
     */
    public record Actual(
            String month,
            String currency,
            double cost,
            int failures,
            double pm,
            double repair,
            double majorFailure,
            double replacement,
            int unpriced) {}
}
