package io.fettle.domain.usage;

import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.TrackedAsset;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ServiceRecord} at rest.
 *
 * @param since the start of the history
 * @param servicedAt the time of the last job
 */
public record ServiceState(
        Instant since,
        TrackedAsset.@Nullable Breakdown breakdown,
        @Nullable Instant replacedAt,
        @Nullable Instant servicedAt,
        boolean historyUnknown,
        int failures,
        Cycle cycle) {
    public static ServiceState starting(Instant time) {
        return new ServiceState(time, null, null, null, false, 0, Cycle.starting(time));
    }
}
