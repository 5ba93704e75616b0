package io.fettle.domain.usage;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.SeveritySignal;
import io.fettle.domain.event.EventData;
import io.fettle.domain.usage.signal.SignalAccumulator;
import io.fettle.domain.usage.signal.SignalSummary;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes an asset's history, in order, into its usage and its steps. The result depends only on the events and the classes: never on a
 * failure law or a clock, nor on where it was saved as a {@link Track} and taken up again.
 */
public final class Tracking {
    /** Raise this with any change to what is derived: every asset is then derived again. */
    public static final int FORMAT = 6;

    public static final int MOST_CLASSES = 1000;

    /** More events than this at one time are put in order this many at a time. */
    private static final int MOST_AT_ONCE = 20_000;

    private final String assetId;
    private final Catalog catalog;
    private final EventApplier settled;
    private final MeterQueue meterQueue;
    private final List<StoredEvent> sameTime = new ArrayList<>();
    private final List<EventFlag> flags = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();

    private @Nullable SignalAccumulator signalSum;
    private Instant time;

    /**
     * @param classIds the classes that the history names
     * @param flags those decided since tracking was taken up or drained, and all that are still open
     * @param steps likewise
     *
     */
    public record Result(
            AssetUsage asset, List<String> classIds, Track track, List<EventFlag> flags, List<Step> steps) {}

    public Tracking(String assetId, Track from, Catalog catalog) {
        this.assetId = assetId;
        this.catalog = catalog;

        signalSum = from.signalSum();
        time = from.time();

        settled = new EventApplier(from.settled(), catalog, steps::add);
        meterQueue = new MeterQueue(from, settled, catalog, this::decide);
    }

    /**
     * From the very start. Events dated before the registration count too, under the same class.
     *
     * @param initial the first event to name a class that is defined
     * @param start the time of the first event of all
     */
    public static Tracking starting(String assetId, HistoryEntry initial, Instant start, Catalog catalog) {
        AssetLife life = AssetLife.starting(initial.classId().orElseThrow(), start);
        var tracking = new Tracking(
                assetId, new Track(start, life, new Track.Meter(null, 0.0, null), List.of(), null), catalog);
        Double days = initial.data().meter();
        if (days != null && tracking.settled.spec().followsCalendar()) {
            tracking.settled.runTo(start, days - Days.between(start, initial.time()), false, SignalSummary.UNMEASURED);
        }
        return tracking;
    }

    /** Takes the next event. Events must come by time, source and id, and those of one time must all come before {@link #finish}. */
    public void add(StoredEvent event) {
        if (!event.event().time().equals(time) || sameTime.size() >= MOST_AT_ONCE) {
            closeTime();
        }
        time = event.event().time();
        sameTime.add(event);
    }

    /** Where it stands, once all the events of their time have come. */
    public Track pause() {
        closeTime();
        return track();
    }

    /** Hands on the steps and the flags that are final, and forgets them. */
    public void drain(Consumer<Step> step, Consumer<EventFlag> flag) {
        steps.forEach(step);
        steps.clear();
        flags.forEach(flag);
        flags.clear();
    }

    public Result finish() {
        closeTime();
        var applier = new EventApplier(settled.life(), catalog, steps::add);
        JudgedEvents tail = meterQueue.tail();
        Track.Meter fitted =
                tail.playAll(applier, (entry, why) -> flags.add(new EventFlag(entry.seq(), why, Instant.MAX)));
        return new Result(
                AssetUsage.of(assetId, applier, tail, requireNonNullElse(fitted.offset(), 0.0), signalSum, time),
                applier.life().identity().classesNamed(),
                track(),
                List.copyOf(flags),
                List.copyOf(steps));
    }

    private void closeTime() {
        if (sameTime.isEmpty()) {
            return;
        }
        SameTimeJobs.reconcile(SameTimeOrder.ordered(sameTime), this::decide).forEach(this::take);
        sameTime.clear();
    }

    private void take(HistoryEntry entry) {
        if (entry.data() instanceof EventData.SignalMeasured signal) {
            takeSignal(entry, signal);
        } else if (signalSum != null && entry.classId().isPresent()) {
            String before = meterQueue.latestClass().id();
            place(entry);
            signalSum = meterQueue.latestClass().id().equals(before) ? signalSum : null;
        } else {
            place(entry);
        }
    }

    /** A signal's meter is a reading like any other. Its value is not queued for interpolation, so it does not count towards that queue's limit. */
    private void takeSignal(HistoryEntry entry, EventData.SignalMeasured signal) {
        SeveritySignal setting = meterQueue.latestClass().spec().severity();
        boolean counts = setting != null && setting.signal().equals(signal.signal());
        Double value = signal.meter();
        if (settled.spec().followsCalendar()) {
            if (counts) {
                settled.runTo(time, settled.calendarUsage(time), true, handOnDuty());
            }
        } else if (value != null) {
            place(new HistoryEntry(entry.seq(), time, new EventData.MeterRead(value)));
        }
        if (setting != null && counts) {
            setting.doubt(signal.value())
                    .ifPresentOrElse(
                            why -> decide(entry, why),
                            () -> signalSum = SignalAccumulator.reading(signalSum, setting, signal.value(), time));
        }
    }

    private SignalSummary handOnDuty() {
        if (signalSum == null) {
            return SignalSummary.UNMEASURED;
        }
        SignalSummary duty = signalSum.dutyTo(time);
        signalSum = signalSum.emptiedAt(time);
        return duty;
    }

    private void place(HistoryEntry entry) {
        if (settled.spec().followsCalendar()) {
            settled.runTo(entry.time(), settled.calendarUsage(entry.time()), true, handOnDuty());
            settled.apply(entry).ifPresent(why -> decide(entry, why));
        } else {
            meterQueue.add(entry, this::handOnDuty);
        }
    }

    private void decide(HistoryEntry entry, String why) {
        flags.add(new EventFlag(entry.seq(), why, time));
    }

    private Track track() {
        return new Track(time, settled.life(), meterQueue.meter(), meterQueue.pending(), signalSum);
    }
}
