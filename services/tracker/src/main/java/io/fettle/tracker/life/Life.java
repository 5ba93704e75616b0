package io.fettle.tracker.life;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.ActionKind;
import io.fettle.platform.asset.AssetStatus;
import io.fettle.platform.asset.Cycle;
import io.fettle.platform.asset.TrackedAsset;
import io.fettle.tracker.meter.UsageLog;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An asset after some prefix of its history.
 *
 * @param strain the integral of severity − 1 over its usage
 * @param recentJobs the work orders of its last few jobs, so that one reported twice counts once
 */
record Life(
        Identity identity,
        boolean retired,
        TrackedAsset.@Nullable Breakdown breakdown,
        @Nullable Instant replacedAt,
        Instant asOf,
        double usage,
        double strain,
        AssetState state,
        int failures,
        Missions missions,
        Cycle cycle,
        UsageLog log,
        List<Job> recentJobs) {

    record Job(String workOrderId, ActionKind kind) {}

    AssetStatus status() {
        return retired ? AssetStatus.RETIRED : breakdown == null ? AssetStatus.IN_SERVICE : AssetStatus.OUT_OF_SERVICE;
    }

    static Life starting(String classId, Instant time) {
        return new Life(
                new Identity(classId, null, null, null, List.of(classId)),
                false,
                null,
                null,
                time,
                0,
                0,
                AssetState.NEW,
                0,
                Missions.NONE,
                new Cycle(time, time, 0, 0, 0),
                UsageLog.EMPTY,
                List.of());
    }
}
