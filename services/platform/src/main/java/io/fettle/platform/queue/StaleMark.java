package io.fettle.platform.queue;

import java.time.Instant;
import java.util.Collections;
import java.util.List;

/**
 * A request for a stage to look at an asset again.
 *
 * @param bulk whether it may wait behind live changes
 * @param since when the oldest input behind it arrived
 */
public record StaleMark(String assetId, Cause cause, boolean bulk, Instant since) {
    StaleMark merge(StaleMark other) {
        return new StaleMark(
                assetId,
                Collections.max(List.of(cause, other.cause)),
                bulk && other.bulk,
                Collections.min(List.of(since, other.since)));
    }
}
