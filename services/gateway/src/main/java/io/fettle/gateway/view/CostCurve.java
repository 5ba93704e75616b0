package io.fettle.gateway.view;

import io.fettle.domain.catalog.UsageUnit;
import io.fettle.model.policy.Timing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What other timings of a plan's next action would cost.
 *
 * @param usage the point on the asset's usage scale that each {@code after} counts from
 * @param delay the delay that was asked about
 */
public record CostCurve(
        String assetId,
        String currency,
        UsageUnit usageUnit,
        double usage,
        List<Timing> points,
        @Nullable Timing delay) {}
