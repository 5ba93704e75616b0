package io.fettle.domain.usage;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.event.StatedAges;
import io.fettle.model.ageing.AssetState;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The failures and jobs so far of a machine or of one item, and the cycle that they leave it in. */
public final class ServiceRecord {

    private static final double CENTURY_DAYS = 36_525;

    private final Instant since;
    private TrackedAsset.@Nullable Breakdown breakdown;
    private @Nullable Instant replacedAt;
    private @Nullable Instant servicedAt;
    private boolean historyUnknown;
    private int failures;
    private Cycle cycle;

    public ServiceRecord(ServiceState life) {
        since = life.since();
        breakdown = life.breakdown();
        replacedAt = life.replacedAt();
        servicedAt = life.servicedAt();
        historyUnknown = life.historyUnknown();
        failures = life.failures();
        cycle = life.cycle();
    }

    public ServiceState state() {
        return new ServiceState(since, breakdown, replacedAt, servicedAt, historyUnknown, failures, cycle);
    }

    /** Whether a failure now would be that of a working unit whose age is known. */
    public boolean runsFromKnownAge() {
        return !historyUnknown && breakdown == null;
    }

    /** A major failure and a replacement with one date are cause and cure, whatever their meters say. */
    public boolean wasReplacedAt(Instant time) {
        return time.equals(replacedAt);
    }

    public void opened(double usage) {
        historyUnknown = usage > 0;
        cycle = new Cycle(
                cycle.lifeStart(),
                cycle.start(),
                cycle.startUsage(),
                0,
                0,
                historyUnknown ? Cycle.Dating.GUESSED : null,
                null);
    }

    /**
     * Takes in a registration, and answers the ages that it gives, if any. Where usage is days, a last service's date alone gives them.
     *
     * @param age so far
     * @param dated whether usage is days, so that the ages also tell the dates
     */
    public Optional<AssetState> stated(StatedAges said, double age, boolean dated, Instant time, double usage) {
        Instant lastService = said.lastServiceAt();
        boolean counts = lastService != null && !hasJobAfter(lastService);
        Double days = said.sincePm() == null && lastService != null && counts && dated
                ? Double.valueOf(Days.between(lastService, time))
                : null;
        Optional<AssetState> state = Optional.empty();
        if (said.age() != null || said.virtualAge() != null || said.sincePm() != null || days != null) {
            double whole = requireNonNullElse(said.age(), age == 0 && days != null ? days : age);
            double usual = requireNonNullElse(days, whole);
            state = Optional.of(AssetState.used(
                    whole, requireNonNullElse(said.virtualAge(), usual), requireNonNullElse(said.sincePm(), usual)));
            restated(
                    state.get(),
                    whole > 0 && said.virtualAge() == null && said.sincePm() == null && days == null,
                    dated,
                    time,
                    usage);
        }
        if (lastService != null && counts) {
            lastServicedAt(lastService, dated);
        }
        return state;
    }

    private void restated(AssetState state, boolean unknown, boolean dated, Instant time, double usage) {
        historyUnknown = unknown;
        boolean guessed = dated ? unknown : state.sincePm() > 0;
        cycle = new Cycle(
                dated ? daysBefore(time, state.age()) : cycle.lifeStart(),
                dated ? daysBefore(time, state.sincePm()) : cycle.start(),
                usage - state.sincePm(),
                cycle.jobs(),
                cycle.corrections() + 1,
                !dated && cycle.lastService().isPresent() ? cycle.dating() : guessed ? Cycle.Dating.GUESSED : null,
                cycle.failedAt());
    }

    public boolean hasJobAfter(Instant time) {
        return servicedAt != null && servicedAt.isAfter(time);
    }

    /** A grid in months counts from the start of the life, which lies no later than this. An earlier statement may have moved it. */
    private void lastServicedAt(Instant time, boolean dated) {
        Instant lifeStart = dated || cycle.jobs() > 0 ? cycle.lifeStart() : since;
        cycle = new Cycle(
                time.isBefore(lifeStart) ? time : lifeStart,
                time,
                cycle.startUsage(),
                cycle.jobs(),
                cycle.corrections() + 1,
                Cycle.Dating.STATED,
                cycle.failedAt());
    }

    void corrected() {
        cycle = cycle.corrected(1);
    }

    public void jobFailed(Instant time) {
        cycle = cycle.failed(time);
    }

    public void failed(boolean major, Instant time, double usage, @Nullable Double estimate) {
        failures++;
        if (major && breakdown == null && !wasReplacedAt(time)) {
            breakdown = new TrackedAsset.Breakdown(time, usage, estimate);
        } else if (major && breakdown != null && breakdown.estimate() == null) {
            breakdown = new TrackedAsset.Breakdown(breakdown.at(), breakdown.usage(), estimate);
        }
    }

    public void serviced(boolean replaced, Instant time, double usage) {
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
