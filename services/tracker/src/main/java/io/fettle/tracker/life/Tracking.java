package io.fettle.tracker.life;

import static java.util.Objects.requireNonNullElse;

import io.fettle.platform.asset.Exposure;
import io.fettle.platform.asset.Measurement;
import io.fettle.platform.asset.Pace;
import io.fettle.platform.asset.Sensed;
import io.fettle.platform.asset.Step;
import io.fettle.platform.asset.TrackedAsset;
import io.fettle.platform.assetclass.AssetClass;
import io.fettle.platform.assetclass.Catalog;
import io.fettle.platform.assetclass.ClassSpec;
import io.fettle.platform.assetclass.SeveritySignal;
import io.fettle.platform.event.EventData;
import io.fettle.platform.time.Days;
import io.fettle.tracker.meter.MeterVote;
import io.fettle.tracker.signal.Duty;
import io.fettle.tracker.signal.Gauge;
import io.fettle.tracker.signal.Smoothed;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Folds an asset's history, in order, into its state. The result depends only on the events and the classes: never on
 * a clock, nor on where the fold was saved as a {@link Track} and taken up again.
 */
public final class Tracking {
    /** Raise this with any change to what is derived: stored tracks are then made again. */
    public static final int FORMAT = 3;

    /** A meter is trusted for good once this many trusted ones follow it. */
    private static final int OPEN_METERS = 5;

    private static final int MOST_RIVALS = 10;

    /** Past this many pending events, only the last trusted meter stays open. */
    private static final int LONG_TAIL = 64;

    /** Past this many, the older half stops waiting for a meter, so that an event's cost stays bounded. */
    private static final int LONGEST_TAIL = 2000;

    private static final int CHECKPOINT_EVERY = 64;
    private static final double TELLING_DAYS = 2;

    private final String assetId;
    private final Catalog catalog;
    private final Living settled;
    private final List<Track.Pending> pending;
    private final List<Recorded> sameTime = new ArrayList<>();
    private final List<Flag> flags = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final List<Track> checkpoints = new ArrayList<>();
    private Track.Meter meter;
    private @Nullable Gauge gauge;
    private Instant time;
    private int sinceCheckpoint;

    /**
     * @param classIds the classes that the history names
     * @param flags those decided since the fold was taken up, and all that are still open
     * @param steps likewise
     * @param openStep the usage since the last of all steps
     */
    public record Result(
            TrackedAsset asset,
            List<String> classIds,
            Track track,
            List<Track> checkpoints,
            List<Flag> flags,
            List<Step> steps,
            Step openStep) {}

    public Tracking(String assetId, Track from, Catalog catalog) {
        this.assetId = assetId;
        this.catalog = catalog;

        pending = new ArrayList<>(from.pending());
        meter = from.meter();
        gauge = from.gauge();
        time = from.time();
        sinceCheckpoint = from.sinceCheckpoint();
        settled = new Living(from.settled(), catalog, steps::add);
    }

    /**
     * A fold from the very start. Events dated before the registration count too, under the same class.
     *
     * @param founding the first event to name a class that is defined
     * @param start the time of the first event of all
     */
    public static Tracking starting(String assetId, Entry founding, Instant start, Catalog catalog) {
        Life life = Life.starting(founding.classId().orElseThrow(), start);
        var tracking = new Tracking(
                assetId, new Track(start, life, "", new Track.Meter(null, 0.0, null), List.of(), null, 0), catalog);
        Double days = founding.data().meter();
        if (days != null && tracking.settled.spec().followsCalendar()) {
            tracking.settled.runTo(start, days - Days.between(start, founding.time()), false, Duty.UNMEASURED);
        }
        return tracking;
    }

    /** Takes the next event. Events must come by time, and those of one time must all come before {@link #finish}. */
    public void add(Recorded event) {
        if (!event.event().time().equals(time)) {
            closeTime();
        }
        time = event.event().time();
        sameTime.add(event);
    }

    public Result finish() {
        closeTime();
        Living living = new Living(settled.life(), catalog, steps::add);
        Tail tail = tail();
        Track.Meter fitted =
                tail.play(pending.size(), living, (entry, why) -> flags.add(new Flag(entry.seq(), why, Instant.MAX)));
        living.closeStretch();
        Life life = living.life();
        Sensed sensed = sensed(living.spec().severity(), life);
        Smoothed smoothed = life.smoothed();
        Identity identity = life.identity();
        AssetClass assetClass = catalog.get(identity.classId());
        Step open = living.here();
        Wearing worn = life.worn().through(open, assetClass.spec());
        var exposure = new Exposure(
                worn.seen(),
                worn.expected(),
                assetClass.riskShape().orElse(null),
                open.run().watched(),
                life.historyUnknown());
        var asset = new TrackedAsset(
                assetId,
                identity.classId(),
                assetClass.version(),
                assetClass.fit(),
                identity.name(),
                identity.depot(),
                identity.policy(),
                life.status(),
                life.breakdown(),
                life.asOf(),
                life.usage(),
                requireNonNullElse(fitted.offset(), 0.0),
                worn.state().withRiskFactor(exposure.riskFactor()),
                sensed == null || smoothed == null
                        ? life.missions().severity()
                        : sensed.severityAt(time, smoothed.level()),
                life.failures(),
                exposure,
                life.missions().exposedTo(worn.onMission()).running(),
                life.missions().bookings(),
                life.missions().log(),
                life.cycle(),
                pace(life, living.spec()),
                tail.doubtedSinceTrusted(),
                sensed);
        return new Result(
                asset,
                identity.classesNamed(),
                track(),
                List.copyOf(checkpoints),
                List.copyOf(flags),
                List.copyOf(steps),
                open);
    }

    private @Nullable Sensed sensed(@Nullable SeveritySignal setting, Life life) {
        if (gauge == null || setting == null) {
            return null;
        }
        Measurement last = gauge.last();
        return new Sensed(
                last,
                Days.latest(last.heldUntil(), Days.after(last.measuredAt(), setting.smoothingDays())),
                life.missions().severity());
    }

    private static Pace pace(Life life, ClassSpec spec) {
        // Against a figure that the planner gave, an hour of readings says too little.
        Pace pace = life.log()
                .pace(spec.usagePerDay() == null ? 1.0 / 24 : TELLING_DAYS)
                .orElse(new Pace(life.cycle().lifeStart(), null, 1));
        // Nor do a signal's first few values tell how hard an asset usually works.
        boolean early = life.smoothed() != null
                && life.log().pace(TELLING_DAYS).map(Pace::usagePerDay).isEmpty();
        return early ? new Pace(pace.readAt(), pace.usagePerDay(), 1) : pace;
    }

    private void closeTime() {
        if (sameTime.isEmpty()) {
            return;
        }
        SameTime.ordered(sameTime).forEach(event -> take(event.entry()));
        sinceCheckpoint += sameTime.size();
        sameTime.clear();
        if (sinceCheckpoint >= CHECKPOINT_EVERY) {
            sinceCheckpoint = 0;
            checkpoints.add(track());
        }
    }

    private void take(Entry entry) {
        if (entry.data() instanceof EventData.SignalMeasured signal) {
            takeSignal(entry, signal);
        } else if (gauge != null && entry.classId().isPresent()) {
            String before = latestClass().id();
            place(entry);
            gauge = latestClass().id().equals(before) ? gauge : null;
        } else {
            place(entry);
        }
    }

    /** Its meter is a reading like any other. Its value waits for no meter, so it cannot crowd the events that do. */
    private void takeSignal(Entry entry, EventData.SignalMeasured signal) {
        SeveritySignal setting = latestClass().spec().severity();
        boolean counts = setting != null && setting.signal().equals(signal.signal());
        Double value = signal.meter();
        if (settled.spec().followsCalendar()) {
            if (counts) {
                settled.runTo(time, settled.calendarUsage(time), true, handOnDuty());
            }
        } else if (value != null) {
            place(new Entry(entry.seq(), time, new EventData.MeterRead(value)));
        }
        if (setting != null && counts) {
            setting.doubt(signal.value())
                    .ifPresentOrElse(
                            why -> decide(entry, why),
                            () -> gauge = Gauge.reading(gauge, setting, signal.value(), time));
        }
    }

    /** The class that the asset is in after the pending events too. */
    private AssetClass latestClass() {
        AssetClass current = settled.assetClass();
        return pending.stream()
                .flatMap(it -> it.entry().classId().flatMap(catalog::find).stream())
                .filter(other -> other.spec().usageUnit() == current.spec().usageUnit())
                .reduce(current, (earlier, later) -> later);
    }

    private Duty handOnDuty() {
        if (gauge == null) {
            return Duty.UNMEASURED;
        }
        Duty duty = gauge.dutyTo(time);
        gauge = gauge.emptiedAt(time);
        return duty;
    }

    private void await(Entry entry) {
        Duty duty = handOnDuty();
        pending.add(new Track.Pending(entry, null, duty.equals(Duty.UNMEASURED) ? null : duty));
    }

    private void place(Entry entry) {
        if (settled.spec().followsCalendar()) {
            settled.runTo(entry.time(), settled.calendarUsage(entry.time()), true, handOnDuty());
            settled.apply(entry.data()).ifPresent(why -> decide(entry, why));
            return;
        }
        if (entry.data() instanceof EventData.MeterReplaced
                && meter.wasFittedBy(entry, settled.typicalPerDay().orElse(0.0))) {
            decide(entry, "This swap was already reported.");
            return;
        }
        await(entry);
        if (entry.data() instanceof EventData.MeterReplaced swap) {
            settle(tail(), pending.size());
            meter = new Track.Meter(null, null, entry);
            await(new Entry(entry.seq(), entry.time(), new EventData.MeterRead(swap.meter())));
        } else if (pending.size() > LONGEST_TAIL) {
            settle(tail(), LONGEST_TAIL / 2);
        } else if (entry.data().meter() != null) {
            closeOldMeters();
        }
    }

    private void closeOldMeters() {
        Tail tail = tail();
        int closed = tail.run().size() - (pending.size() > LONG_TAIL ? 1 : OPEN_METERS);
        if (closed > 0) {
            settle(tail, tail.run().get(closed - 1) + 1);
        } else if (tail.rivals().size() > MOST_RIVALS) {
            int oldest = tail.rivals().get(0);
            Track.Pending loser = pending.remove(oldest);
            Entry entry = loser.entry();
            if (entry.data() instanceof EventData.MeterRead) {
                decide(entry, tail.doubt(oldest));
                pending.set(oldest, pending.get(oldest).absorbing(loser));
            } else {
                pending.add(oldest, new Track.Pending(entry, tail.doubt(oldest), loser.duty()));
            }
        }
    }

    private void settle(Tail tail, int count) {
        meter = tail.play(count, settled, this::decide);
        pending.subList(0, count).clear();
    }

    private void decide(Entry entry, String why) {
        flags.add(new Flag(entry.seq(), why, time));
    }

    private Tail tail() {
        ClassSpec spec = settled.spec();
        // A change of class that is still pending must not be held back by the old class's bound on the meters after
        // it.
        double mostPerDay = pending.stream()
                .flatMap(it -> it.entry().classId().flatMap(catalog::find).stream())
                .map(AssetClass::spec)
                .filter(other -> other.usageUnit() == spec.usageUnit())
                .map(ClassSpec::mostPerDay)
                .reduce(spec.mostPerDay(), Math::max);
        return new Tail(
                meter,
                pending,
                new MeterVote(mostPerDay, settled.typicalPerDay().orElse(Double.POSITIVE_INFINITY)));
    }

    private Track track() {
        Life life = settled.life();
        return new Track(
                time,
                life,
                catalog.stampOf(life.identity().classesNamed()),
                meter,
                List.copyOf(pending),
                gauge,
                sinceCheckpoint);
    }
}
