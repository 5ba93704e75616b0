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

    private final Instant since;
    private TrackedAsset.@Nullable Breakdown breakdown;
    private @Nullable Instant replacedAt;
    private @Nullable Instant servicedAt;
    private boolean historyUnknown;
    private int failures;
    private Cycle cycle;

    ServiceRecord(AssetLife life) {
        since = life.since();
        breakdown = life.breakdown();
        replacedAt = life.replacedAt();
        servicedAt = life.servicedAt();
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
                servicedAt,
                since,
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
        cycle = new Cycle(
                cycle.lifeStart(),
                cycle.start(),
                cycle.startUsage(),
                0,
                0,
                historyUnknown ? Cycle.Dating.GUESSED : null);
    }

    /** @param dated whether usage is days, so that the ages also tell the dates */
    void restated(AssetState state, boolean unknown, boolean dated, Instant time, double usage) {
        historyUnknown = unknown;
        boolean guessed = dated ? unknown : state.sincePm() > 0;
        cycle = new Cycle(
                dated ? daysBefore(time, state.age()) : cycle.lifeStart(),
                dated ? daysBefore(time, state.sincePm()) : cycle.start(),
                usage - state.sincePm(),
                cycle.jobs(),
                cycle.corrections() + 1,
                !dated && cycle.lastService().isPresent() ? cycle.dating() : guessed ? Cycle.Dating.GUESSED : null);
    }

    boolean hasJobAfter(Instant time) {
        return servicedAt != null && servicedAt.isAfter(time);
    }

    /** A grid in months counts from the start of the life, which lies no later than this. An earlier statement may have moved it. */
    void lastServicedAt(Instant time, boolean dated) {
        Instant lifeStart = dated || cycle.jobs() > 0 ? cycle.lifeStart() : since;
        cycle = new Cycle(
                time.isBefore(lifeStart) ? time : lifeStart,
                time,
                cycle.startUsage(),
                cycle.jobs(),
                cycle.corrections() + 1,
                Cycle.Dating.STATED);
    }

    void corrected() {
        cycle = cycle.corrected();
    }

    void failed(boolean major, Instant time, double usage, @Nullable Double estimate) {
        failures++;
        if (major && breakdown == null && !wasReplacedAt(time)) {
            breakdown = new TrackedAsset.Breakdown(time, usage, estimate);
        } else if (major && breakdown != null && breakdown.estimate() == null) {
            breakdown = new TrackedAsset.Breakdown(breakdown.at(), breakdown.usage(), estimate);
        }
    }

    void serviced(boolean replaced, Instant time, double usage) {
        historyUnknown = false;
        cycle = cycle.serviced(replaced, time, usage);
        servicedAt = time;
        if (replaced) {
            replacedAt = time;
            breakdown = null;
        }
    }

    private static Instant daysBefore(Instant time, double days) {
        return Days.after(time, -Math.min(days, CENTURY_DAYS));
    }
}
