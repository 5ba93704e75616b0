package io.fettle.gateway.view;

import static java.util.Objects.requireNonNullElse;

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
 * @param savings those of the classes that have a baseline, over the first twelve of the months
 * @param parts the work on each item, by class and month
 * @param notes what the figures leave out
 */
public record Forecast(
        List<MonthlyBudget> items,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String next,
        List<Total> totals,
        List<Year> years,
        List<Saved> savings,
        List<Actual> actuals,
        List<ItemMonth> parts,
        int assets,
        List<String> notes) {
    /** All of the months together, whose range is narrower than the sum of theirs. */
    public record Total(
            String firstMonth,
            String lastMonth,
            String currency,
            @JsonUnwrapped Budget budget) {}

    /**
     * The months of one calendar year.
     *
     * @param actualCost for the present year, what has been spent in it already
     */
    public record Year(
            int year, @JsonUnwrapped Total total, @Nullable Double actualCost) {}

    /** What the plans are expected to save against the baselines. */
    public record Saved(String firstMonth, String lastMonth, String currency, double amount) {}

    /**
     * The costs that a month's events gave.
     *
     * @param other checks, and work that is no PM, repair or replacement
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
            double other,
            int unpriced) {}

    /**
     * The work that is expected on an item in a month, with its positions together.
     *
     * @param replacements planned ones, and those after a major failure
     * @param pms those done as part of a larger job too
     */
    public record ItemMonth(
            String classId,
            String item,
            String month,
            double replacements,
            double pms,
            double expectedFailures,
            String currency,
            double expectedCost) {}

    public List<Year> yearsIn(String currency) {
        return years.stream()
                .filter(it -> it.total().currency().equals(currency))
                .toList();
    }

    public static double spentIn(List<Year> years) {
        return years.stream()
                .mapToDouble(it -> requireNonNullElse(it.actualCost(), 0.0))
                .sum();
    }
}
