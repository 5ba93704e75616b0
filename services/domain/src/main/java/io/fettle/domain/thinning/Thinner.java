package io.fettle.domain.thinning;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.SeveritySignal;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.domain.usage.symptom.Sampler;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Goes through an asset's old events in order, and decides what to keep of its readings, signals and fault codes. It takes a day at a time,
 * and merges nothing across an event of another kind. What it has thinned, it leaves alone the next time.
 */
public final class Thinner {
    /** Of the events that stand for those it has deleted. */
    public static final String SOURCE = "/fettle/thinning";

    /** A fit learns most from the values before a failure or a job, so those stay hourly for this long. */
    public static final int HOURLY_DAYS = 14;

    /** A day with more is taken in parts. */
    private static final int MOST_AT_ONCE = 50_000;

    public interface Changes {
        void delete(Event event);

        void add(Event event);
    }

    /**
     * @param duties the settings of the classes that the asset has been in
     * @param dutyRun how long one duty value may stand for others at that time
     * @param endings the times that signals stay hourly before
     * @param recordedSince the starts of those classes' failure records, whose usage lies between the readings beside them
     */
    public record Terms(
            List<SeveritySignal> duties,
            Function<Instant, Duration> dutyRun,
            NavigableSet<Instant> endings,
            NavigableSet<Instant> recordedSince) {}

    private final Terms terms;
    private final Changes changes;
    private final Map<String, DutyPicker> duties = new TreeMap<>();
    private final List<OldEvent> day = new ArrayList<>();

    /** The meters that have had a value since the last event of another kind. */
    private final Set<String> heard = new HashSet<>();

    private Instant lastOther = Event.EARLIEST;
    private boolean movesWear;

    public Thinner(Terms terms, Changes changes) {
        this.terms = terms;
        this.changes = changes;
        terms.duties().forEach(it -> duties.put(it.signal(), new DutyPicker(it)));
    }

    /** Whether the signals stay hourly before that event: a failure, or a job that restarts a clock with signals. */
    public static boolean isEnding(EventData event, AssetClass assetClass) {
        return event instanceof EventData.FailureOccurred
                || (event instanceof EventData.MaintenanceDone job
                        && job.kind().restartsClock()
                        && !Sampler.renewedBy(job, assetClass).isEmpty());
    }

    /**
     * @param fixed whether it must stay as it is
     * @param witness whether its meter is one of those that outvote a doubted one
     */
    public void add(StoredEvent stored, boolean fixed, boolean witness) {
        Event event = stored.event();
        Instant time = event.time();
        Optional.ofNullable(terms.recordedSince().floor(time))
                .filter(lastOther::isBefore)
                .ifPresent(this::passOther);
        if (!isThinned(event.type())) {
            passOther(time);
        } else if (time.equals(lastOther)) {
            duties.values().forEach(it -> it.pass(event));
        } else {
            if (!day.isEmpty()
                    && (day.size() >= MOST_AT_ONCE || !dayOf(day.get(0).time()).equals(dayOf(time)))) {
                finish();
            }
            var old = new OldEvent(stored);
            if (fixed) {
                old.keepWhole();
            } else if (witness) {
                old.keepMeter();
            }
            day.add(old);
        }
    }

    /** Decides on the events that it still holds. */
    public void finish() {
        if (day.isEmpty()) {
            return;
        }
        Instant start = day.get(0).time();
        var meters = new OldMeters(day);
        meters.keepEnds(heard);
        FaultRepeats.keepNews(day, lastOther);
        Instant ending = terms.endings().ceiling(start);
        boolean hourly = ending != null && Days.between(start, ending) <= HOURLY_DAYS;
        day.stream()
                .collect(Collectors.groupingBy(it -> hourly ? it.time().truncatedTo(ChronoUnit.HOURS) : start))
                .values()
                .forEach(it -> SignalMeans.merge(it, duties.keySet(), meters));
        Duration run = terms.dutyRun().apply(start);
        for (DutyPicker duty : duties.values()) {
            movesWear |= duty.thin(day, meters, run) && !run.isZero();
        }
        day.forEach(it -> it.settle(changes));
        day.clear();
    }

    /** Whether it has thinned where a duty signal stood. Else no age may change. */
    public boolean movesWear() {
        return movesWear;
    }

    /** All that shares its time stays, and so do the meters on either side. */
    private void passOther(Instant time) {
        while (!day.isEmpty() && day.get(day.size() - 1).time().equals(time)) {
            Event spared = day.remove(day.size() - 1).event();
            duties.values().forEach(it -> it.pass(spared));
        }
        finish();
        heard.clear();
        duties.values().forEach(DutyPicker::restart);
        lastOther = time;
    }

    private static boolean isThinned(EventType type) {
        return type == EventType.METER_READ || type == EventType.FAULT_REPORTED || type.measuresSignals();
    }

    private static Instant dayOf(Instant time) {
        return time.truncatedTo(ChronoUnit.DAYS);
    }
}
