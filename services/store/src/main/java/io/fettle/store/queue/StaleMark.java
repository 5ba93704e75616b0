package io.fettle.store.queue;

import io.fettle.domain.event.Causes;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request for a stage to look at an asset again.
 *
 * @param since when the oldest input behind it arrived
 * @param replayFrom for the tracker, the earliest time at which the history holds something that the asset's state does not
 */
public record StaleMark(
        String assetId,
        Causes causes,
        Lane lane,
        Instant since,
        @Nullable Instant replayFrom) {
    public StaleMark(String assetId, Causes causes, Lane lane, Instant since) {
        this(assetId, causes, lane, since, null);
    }

    public StaleMark in(Lane other) {
        return new StaleMark(assetId, causes, other, since, replayFrom);
    }

    /** For the next stage. A slow asset has waited long enough. */
    public StaleMark onward() {
        return new StaleMark(assetId, causes, lane.isBulk() ? Lane.BULK : Lane.LIVE, since);
    }

    StaleMark merge(StaleMark other) {
        return new StaleMark(
                assetId,
                causes.and(other.causes),
                Collections.min(List.of(lane, other.lane)),
                Collections.min(List.of(since, other.since)),
                Stream.of(replayFrom, other.replayFrom)
                        .filter(Objects::nonNull)
                        .min(Instant::compareTo)
                        .orElse(null));
    }
}
