package io.fettle.domain.usage;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.usage.meter.UsageLog;
import io.fettle.domain.usage.signal.MeasuredUsage;
import io.fettle.domain.usage.signal.SmoothedSeverity;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An asset after some prefix of its history.
 *
 * @param strain the integral of severity − 1 over its usage
 * @param stretch the usage since its last step, if a signal has told the severity of any of it
 */
record AssetLife(
        AssetIdentity identity,
        boolean retired,
        ServiceState service,
        ItemLog items,
        Instant asOf,
        double usage,
        double strain,
        LastStep lastStep,

        Missions missions,
        DeskState desk,

        UsageLog log,

        @Nullable MeasuredUsage stretch,
        @Nullable SmoothedSeverity smoothed) {

    AssetStatus status() {
        return retired
                ? AssetStatus.RETIRED
                : service.breakdown() == null && items.broken().isEmpty()
                        ? AssetStatus.IN_SERVICE
                        : AssetStatus.OUT_OF_SERVICE;
    }

    static AssetLife starting(String classId, Instant time) {
        return new AssetLife(
                new AssetIdentity(classId, null, null, null, List.of(classId)),
                false,
                ServiceState.starting(time),
                ItemLog.NONE,
                time,
                0,
                0,
                LastStep.NONE,
                Missions.NONE,
                DeskState.NONE,
                UsageLog.EMPTY,
                null,
                null);
    }
}
