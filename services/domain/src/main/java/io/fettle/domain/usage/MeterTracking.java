package io.fettle.domain.usage;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.MeterSample;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.SeveritySignal;
import io.fettle.domain.condition.UsageLine;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.domain.usage.signal.SignalAccumulator;
import io.fettle.domain.usage.signal.SignalSummary;
import io.fettle.domain.usage.symptom.Sampler;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes an asset's history into the usage and the steps of one meter. It sees every event but the readings of other meters. */
final class MeterTracking {
    private final @Nullable MeterSpec spec;
    private final String meterId;
    private final Catalog catalog;
    private final EventApplier settled;
    private final MeterQueue meterQueue;
    private final List<Step> steps = new ArrayList<>();
    private final List<EventFlag> flags;
    private final Sampler sampler;
    private @Nullable SignalAccumulator signalSum;
    private Instant time;

    /**
     * @param flags takes those that are decided
     * @param waypoints takes those that are final
     */
    MeterTracking(MeterTrack from, Instant time, Catalog catalog, List<EventFlag> flags, Consumer<Waypoint> waypoints) {
        spec = from.spec();
        meterId = from.meterId();
        this.catalog = catalog;
        this.flags = flags;
        this.time = time;
        signalSum = from.signalSum();
        sampler = new Sampler(meterId, from.samples());
        settled = new EventApplier(from.settled(), spec, catalog, steps::add, waypoints);
        meterQueue = new MeterQueue(from.meter(), from.pending(), settled, catalog, this::decide);
    }

    String meterId() {
        return meterId;
    }

    AssetClass latestClass() {
        return meterQueue.latestClass();
    }

    /** The steps that it has made and not handed on. */
    List<Step> steps() {
        return steps;
    }

    /** Hands on the samples that are final, and forgets them. */
    void drainSamples(Consumer<MeterSample> taker) {
        sampler.closed().forEach(it -> taker.accept(new MeterSample(meterId, it)));
        sampler.closed().clear();
    }

    /** Those that it has not handed on, and the one that may still grow. */
    Stream<MeterSample> samples() {
        return Stream.concat(sampler.closed().stream(), sampler.open(this::lastMeter).stream())
                .map(it -> new MeterSample(meterId, it));
    }

    private UsageLine.Known lastMeter(Instant sampledAt) {
        return settled.spec().followsCalendar()
                ? new UsageLine.Known(sampledAt, settled.calendarUsage(sampledAt))
                : meterQueue
                        .tail()
                        .lastTrusted(settled.usage())
                        .orElseGet(() -> new UsageLine.Known(settled.life().asOf(), settled.usage()));
    }

    /** Where usage is days, the meter on the event that names the first class tells the days at the start. */
    void open(HistoryEntry initial) {
        Double days = initial.seenFrom(meterId).meter();
        if (days != null && settled.spec().followsCalendar()) {
            settled.runTo(time, days - Days.between(time, initial.time()), false, SignalSummary.UNMEASURED);
        }
    }

    /** Takes all the events of one time. */
    void take(List<StoredEvent> sameTime) {
        time = sameTime.get(0).event().time();
        sampler.moveTo(time, this::lastMeter);
        List<StoredEvent> own =
                sameTime.stream().filter(it -> concerns(it.event())).toList();
        for (HistoryEntry entry : SameTimeJobs.reconcile(SameTimeOrder.ordered(own, meterId), this::decideOnMain)) {
            take(entry.seenFrom(meterId));
        }
        sampler.take(
                own.stream().map(it -> it.event().data()).toList(), time, meterQueue::latestClass, this::lastMeter);
    }

    MeterTrack track() {
        return new MeterTrack(
                spec, settled.life(), meterQueue.meter(), meterQueue.pending(), signalSum, sampler.track());
    }

    /** Goes through the events that are still open too, without settling them. */
    AssetUsage finish(String assetId, Consumer<AssetLife> life, Consumer<Waypoint> waypoints) {
        var applier = new EventApplier(settled.life(), spec, catalog, steps::add, waypoints);
        BiConsumer<HistoryEntry, String> flag = (entry, why) -> flags.add(new EventFlag(entry.seq(), why, Instant.MAX));
        var trial = new MeterQueue(meterQueue.meter(), meterQueue.pending(), applier, catalog, flag);
        trial.takeImpliedSwaps();
        JudgedEvents tail = trial.tail();
        Track.Meter fitted = tail.playAll(applier, flag);
        life.accept(applier.life());
        return AssetUsage.of(assetId, applier, tail, requireNonNullElse(fitted.offset(), 0.0), signalSum, time);
    }

    private boolean concerns(Event event) {
        return event.data().isOn(meterId)
                || (event.type() != EventType.METER_READ && event.type() != EventType.METER_REPLACED);
    }

    private void take(HistoryEntry entry) {
        if (EventType.of(entry.data()).measuresSignals()) {
            takeSignals(entry);
        } else if (entry.data() instanceof EventData.FaultReported) {
            // Only its meter is queued, so that a flood of codes crowds out no event that waits for one.
            Optional.ofNullable(entry.meter())
                    .ifPresent(value -> place(new HistoryEntry(entry.seq(), time, new EventData.MeterRead(value))));
        } else if (signalSum != null && entry.classId().isPresent()) {
            String before = meterQueue.latestClass().id();
            place(entry);
            signalSum = meterQueue.latestClass().id().equals(before) ? signalSum : null;
        } else {
            place(entry);
        }
    }

    /** A signal's meter is a reading like any other. Its value is not queued for interpolation, so it does not count towards that queue's limit. */
    private void takeSignals(HistoryEntry entry) {
        SeveritySignal setting = meterQueue.latestClass().spec().severity();
        Double duty = setting == null ? null : entry.data().signals().get(setting.signal());
        Double value = entry.meter();
        if (settled.spec().followsCalendar()) {
            if (duty != null) {
                settled.runTo(time, settled.calendarUsage(time), true, handOnDuty());
            }
        } else if (value != null) {
            place(new HistoryEntry(entry.seq(), time, new EventData.MeterRead(value)));
        }
        if (setting != null && duty != null) {
            setting.doubt(duty)
                    .ifPresentOrElse(
                            why -> decideOnMain(entry, why),
                            () -> signalSum = SignalAccumulator.reading(signalSum, setting, duty, time));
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

    /** For what every meter would say alike. */
    private void decideOnMain(HistoryEntry entry, String why) {
        if (spec == null) {
            decide(entry, why);
        }
    }
}
