package io.fettle.store.progress;

import io.fettle.platform.database.Sql;
import io.fettle.store.queue.StaleMarks;
import java.util.List;
import java.util.stream.Stream;

/**
 * What has gone wrong for good, until somebody acts.
 *
 * @param lostEvents at most this many were deleted by Kafka before they were read, since such losses were last dismissed
 * @param setAside the first few assets that a stage has failed on
 */
public record Warnings(long lostEvents, List<StaleMarks.Parked> setAside) {
    private static final int LISTED = 20;

    public static Warnings of(Sql sql) {
        return new Warnings(
                LostEvents.count(sql),
                Stream.of(StaleMarks.values())
                        .flatMap(queue -> queue.parked(sql, LISTED).stream())
                        .toList());
    }
}
