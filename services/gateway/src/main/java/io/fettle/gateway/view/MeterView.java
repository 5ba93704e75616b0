package io.fettle.gateway.view;

import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.asset.TrackedMeter;
import io.fettle.domain.catalog.UsageUnit;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One of an asset's further meters in the API.
 *
 * @param meter the present instrument's value, which differs from the usage after a swap
 */
public record MeterView(
        String id,
        UsageUnit unit,
        double usage,
        double meter,
        Instant readAt,
        @Nullable Double usagePerDay,
        int doubtedMeters) {
    static MeterView of(TrackedMeter meter, Instant now) {
        TrackedAsset counted = meter.counted().projectedTo(now, meter.spec());
        return new MeterView(
                meter.id(),
                meter.spec().usageUnit(),
                counted.usage(),
                counted.usage() - counted.meterOffset(),
                counted.pace().readAt(),
                counted.pace().usagePerDay(),
                counted.doubtedMeters());
    }
}
