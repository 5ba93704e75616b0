package io.fettle.domain.forecast;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.YearAhead;
import io.fettle.model.forecast.Budget;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An asset's next twelve months, as they are published.
 *
 * @param planRevision the plan that it follows
 * @param problem why the standing is {@code none}
 */
public record AssetForecast(
        String assetId,
        long revision,
        Instant forecastAt,
        @JsonUnwrapped Plan.Terms terms,
        @Nullable String depot,
        long planRevision,
        Standing standing,
        @Nullable String problem,
        List<MonthlyBudget> months,
        Budget total) {
    public static final String EVENT_TYPE = "fettle.forecast.revised";
    public static final int MONTHS = YearAhead.MONTHS;
}
