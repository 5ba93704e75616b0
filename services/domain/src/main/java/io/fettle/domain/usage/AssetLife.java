package io.fettle.domain.usage;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.usage.meter.UsageLog;
import io.fettle.domain.usage.signal.MeasuredUsage;
import io.fettle.domain.usage.signal.SmoothedSeverity;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An asset after some prefix of its history.
 *
 * @param servicedAt the time of its last job
 * @param since the start of its history
 * @param strain the integral of severity − 1 over its usage
 * @param stretch the usage since its last step, if a signal has told the severity of any of it
 */
record AssetLife(
        AssetIdentity identity,
        boolean retired,
        TrackedAsset.@Nullable Breakdown breakdown,
        @Nullable Instant replacedAt,
        @Nullable Instant servicedAt,
        Instant since,
        Instant asOf,
        double usage,
        double strain,
        LastStep lastStep,
        boolean historyUnknown,
        int failures,
        Missions missions,
        Cycle cycle,
        UsageLog log,

        @Nullable MeasuredUsage stretch,
        @Nullable SmoothedSeverity smoothed) {

    AssetStatus status() {
        return retired ? AssetStatus.RETIRED : breakdown == null ? AssetStatus.IN_SERVICE : AssetStatus.OUT_OF_SERVICE;
    }

    static AssetLife starting(String classId, Instant time) {
        return new AssetLife(
                new AssetIdentity(classId, null, null, null, List.of(classId)),
                false,
                null,
                null,
                null,
                time,
                time,
                0,
                0,
                LastStep.NONE,
                false,
                0,
                Missions.NONE,
                new Cycle(time, time, 0, 0, 0, null),
                UsageLog.EMPTY,
                null,
                null);
    }
}
