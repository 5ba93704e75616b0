package io.fettle.domain.usage;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.usage.meter.UsageLog;
import io.fettle.model.ageing.AssetState;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An asset's failures and jobs so far, and the cycle that they leave it in. */
final class ServiceRecord {

    private static final double CENTURY_DAYS = 36_525;

    private TrackedAsset.@Nullable Breakdown breakdown;
    private @Nullable Instant replacedAt;
    private boolean historyUnknown;
    private int failures;
    private Cycle cycle;

    ServiceRecord(AssetLife life) {
        breakdown = life.breakdown();
        replacedAt = life.replacedAt();
        historyUnknown = life.historyUnknown();
        failures = life.failures();
        cycle = life.cycle();
    }

    /** The life that this is a part of. */
    AssetLife with(
            AssetIdentity identity,
            boolean retired,
            Instant asOf,
            Missions missions,
            UsageLog log,
            StepBuilder stepBuilder) {
        return new AssetLife(
                identity,
                retired,
                breakdown,
                replacedAt,
                asOf,
                stepBuilder.usage(),
                stepBuilder.strain(),
                stepBuilder.lastStep(),
                historyUnknown,
                failures,
                missions,
                cycle,
                log,
                stepBuilder.stretch(),
                stepBuilder.smoothed());
    }

    /** Whether a failure now would be that of a working unit whose age is known. */
    boolean runsFromKnownAge() {
        return !historyUnknown && breakdown == null;
    }

    /** A major failure and a replacement with one date are cause and cure, whatever their meters say. */
    boolean wasReplacedAt(Instant time) {
        return time.equals(replacedAt);
    }

    void opened(double usage) {
        historyUnknown = usage > 0;
    }

    /** @param dated whether usage is days, so that the ages also tell the dates */
    void restated(AssetState state, boolean unknown, boolean dated, Instant time, double usage) {
        historyUnknown = unknown;
        cycle = new Cycle(
                dated ? daysBefore(time, state.age()) : cycle.lifeStart(),
                dated ? daysBefore(time, state.sincePm()) : cycle.start(),
                usage - state.sincePm(),
                cycle.jobs(),
                cycle.corrections() + 1);
    }

    void corrected() {
        cycle = new Cycle(cycle.lifeStart(), cycle.start(), cycle.startUsage(), cycle.jobs(), cycle.corrections() + 1);
    }

    void failed(boolean major, Instant time, double usage) {
        failures++;
        if (major && breakdown == null && !wasReplacedAt(time)) {
            breakdown = new TrackedAsset.Breakdown(time, usage);
        }
    }

    void serviced(boolean replaced, Instant time, double usage) {
        historyUnknown = false;
        cycle = new Cycle(replaced ? time : cycle.lifeStart(), time, usage, cycle.jobs() + 1, cycle.corrections());
        if (replaced) {
            replacedAt = time;
            breakdown = null;
        }
    }

    private static Instant daysBefore(Instant time, double days) {
        return Days.after(time, -Math.min(days, CENTURY_DAYS));
    }
}
