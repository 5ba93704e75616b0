package io.fettle.domain.asset;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a signal bears on an asset's present severity.
 *
 * @param silentAt when the smoothed severity gives way to the stated one, if no other value has come
 * @param stated the severity by missions and changes of conditions alone
 * @param values where the signal's effect is learned
 */
public record MeasuredSeverity(
        Measurement last,
        Instant silentAt,
        double stated,
        @Nullable RecentDuty values) {
    public boolean isSilentAt(Instant time) {
        return !time.isBefore(silentAt);
    }

    public double severityAt(Instant time, double smoothed) {
        return isSilentAt(time) ? stated : smoothed;
    }
}
