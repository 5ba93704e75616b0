package io.fettle.gateway.view;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.asset.TrackedItem;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One of an asset's items in the API. One whose ages cannot be derived has a problem in their place.
 *
 * @param meter the one that its ages count in; absent for the main one
 */
public record ItemView(
        String id,
        String name,
        @Nullable String meter,
        UsageUnit usageUnit,
        boolean mandatory,
        @Nullable String problem,
        @JsonUnwrapped @Nullable Worn worn) {
    /**
     * @param policy the asset's own for this item
     * @param broken whether a major failure has ended it
     * @param failedAt when its job was last tried and failed
     */
    public record Worn(
            @Nullable Policy policy,
            double usage,
            double age,
            double virtualAge,
            double functionalAge,
            double sincePm,
            double hazardOffset,
            double riskFactor,
            int failures,
            int failuresSeen,
            double failuresExpected,
            boolean serviceHistoryUnknown,
            @Nullable Integer fit,
            @Nullable Instant lastServiceAt,
            boolean broken,
            @Nullable Instant failedAt) {}

    static ItemView of(TrackedItem item, Instant now) {
        return new ItemView(
                item.id(),
                item.clock().label(),
                item.clock().item().meter(),
                item.spec().usageUnit(),
                item.clock().isMandatory(),
                item.problem().orElse(null),
                item.asset()
                        .map(it -> worn(it.projectedTo(now, item.spec()), item.spec()))
                        .orElse(null));
    }

    private static Worn worn(TrackedAsset item, ClassSpec spec) {
        AssetState state = item.state();
        return new Worn(
                item.policy(),
                item.usage(),
                state.age(),
                state.virtualAge(),
                spec.functionalAge(state.virtualAge(), item.severity()),
                state.sincePm(),
                state.hazardOffset(),
                state.riskFactor(),
                item.failures(),
                item.exposure().seen(),
                item.exposure().expected(),
                item.exposure().historyUnknown(),
                item.fit(),
                item.cycle().lastService().orElse(null),
                item.breakdown() != null,
                item.cycle().failedAt());
    }
}
