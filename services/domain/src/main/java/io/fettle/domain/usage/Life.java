package io.fettle.domain.usage;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.usage.meter.UsageLog;
import io.fettle.domain.usage.signal.Smoothed;
import io.fettle.domain.usage.signal.Stretch;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An asset after some prefix of its history.
 *
 * @param strain the integral of severity − 1 over its usage
 * @param worn as of its last step
 * @param stretch the usage since that step, if a signal has told the severity of any of it
 */
record Life(
        Identity identity,
        boolean retired,
        TrackedAsset.@Nullable Breakdown breakdown,
        @Nullable Instant replacedAt,
        Instant asOf,
        double usage,
        double strain,
        Wearing worn,
        boolean historyUnknown,
        int failures,
        Missions missions,
        Cycle cycle,
        UsageLog log,

        @Nullable Stretch stretch,
        @Nullable Smoothed smoothed) {

    AssetStatus status() {
        return retired ? AssetStatus.RETIRED : breakdown == null ? AssetStatus.IN_SERVICE : AssetStatus.OUT_OF_SERVICE;
    }

    Life with(Wearing other) {
        return new Life(
                identity,
                retired,
                breakdown,
                replacedAt,
                asOf,
                usage,
                strain,
                other,
                historyUnknown,
                failures,
                missions,
                cycle,
                log,
                stretch,
                smoothed);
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
                Wearing.NEW,
                false,
                0,
                Missions.NONE,
                new Cycle(time, time, 0, 0, 0),
                UsageLog.EMPTY,
                null,
                null);
    }
}
