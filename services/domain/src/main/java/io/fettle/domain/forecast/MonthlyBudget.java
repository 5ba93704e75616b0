package io.fettle.domain.forecast;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.model.forecast.Budget;
import org.jspecify.annotations.Nullable;

/**
 * A month of a forecast.
 *
 * @param month such as 2026-03, in the time zone of each asset's class
 * @param actualCost for the present month, what has been spent already, where that is known
 */
public record MonthlyBudget(
        String month,
        String currency,
        @JsonUnwrapped Budget budget,
        @Nullable Double actualCost) {}
