package io.fettle.domain.usage;

import io.fettle.common.text.Text;
import io.fettle.domain.asset.MeterSample;
import io.fettle.domain.asset.MeterSteps;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.condition.SignalSample;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes an asset's history, in order, into its usage and its steps. The result depends only on the events and the classes: never on a
 * failure law or a clock, nor on where it was saved as a {@link Track} and taken up again.
 */
public final class Tracking {
    /** Raise this with any change to what is derived: every asset is then derived again. */
    public static final int FORMAT = 11;

    public static final int MOST_CLASSES = 1000;

    /** Of all the classes that one asset has been in. */
    private static final int MOST_METERS = 32;

    /** More events than this at one time are put in order this many at a time. */
    private static final int MOST_AT_ONCE = 20_000;

    private final String assetId;
    private final MeterTracking main;
    private final List<MeterTracking> others;
    private final FaultTracking faults;
    private final List<StoredEvent> sameTime = new ArrayList<>();
    private final List<EventFlag> flags = new ArrayList<>();
    private final List<Decided> waypoints = new ArrayList<>();
    private final List<Waypoint> openWaypoints = new ArrayList<>();

    private Instant time;

    /** A waypoint that is final, with the time of the events that made it so. */
    public record Decided(Waypoint waypoint, Instant at) {}

    /**
     * @param classIds the classes that the history names
     * @param flags those decided since tracking was taken up or drained, and all that are still open
     * @param steps likewise, on the main meter
     * @param meterSteps likewise, on each of the others
     * @param samples likewise, on all meters. One takes the place of any earlier one with its start
     */
    public record Result(
            AssetUsage asset,
            List<String> classIds,
            Track track,
            List<EventFlag> flags,
            List<Step> steps,
            List<MeterSteps> meterSteps,
            List<MeterSample> samples) {
        public List<Step> stepsOn(String meterId) {
            return meterSteps.stream()
                    .filter(it -> it.meterId().equals(meterId))
                    .findFirst()
                    .map(MeterSteps::steps)
                    .orElse(steps);
        }

        public List<SignalSample> samplesOn(String meterId) {
            return samples.stream()
                    .filter(it -> it.meterId().equals(meterId))
                    .map(MeterSample::sample)
                    .toList();
        }
    }

    public Tracking(String assetId, Track from, Catalog catalog) {
        this.assetId = assetId;
        time = from.time();
        main = new MeterTracking(from.main(), time, catalog, flags, this::decide);
        others = from.others().stream()
                .map(it -> new MeterTracking(it, from.time(), catalog, flags, ignored -> {}))
                .toList();
        faults = new FaultTracking(
                assetId,
                from.faults(),
                (event, why) ->
                        flags.add(new EventFlag(event.seq(), why, event.event().time())));
    }

    /**
     * From the very start. Events dated before the registration count too, under the same class.
     *
     * @param initial the first event to name a class that is defined
     * @param start the time of the first event of all
     */
    public static Tracking starting(String assetId, HistoryEntry initial, Instant start, Catalog catalog) {
        return starting(assetId, initial, List.of(), start, catalog);
    }

    /** @param classIds the other classes that the history names, whose meters are followed from the start too */
    public static Tracking starting(
            String assetId, HistoryEntry initial, List<String> classIds, Instant start, Catalog catalog) {
        String classId = initial.classId().orElseThrow();
        Function<@Nullable MeterSpec, MeterTrack> fresh = meter ->
                new MeterTrack(meter, AssetLife.starting(classId, start), Track.Meter.FIRST, List.of(), null, null);
        Map<String, MeterSpec> meters = new TreeMap<>();
        Stream.concat(Stream.of(classId), classIds.stream())
                .flatMap(id -> catalog.find(id).stream())
                .forEach(it -> it.spec().otherMeters().forEach(meter -> meters.putIfAbsent(meter.id(), meter)));
        var tracking = new Tracking(
                assetId,
                new Track(
                        start,
                        fresh.apply(null),
                        meters.values().stream().limit(MOST_METERS).map(fresh).toList(),
                        List.of()),
                catalog);
        tracking.main.open(initial);
        tracking.others.forEach(it -> it.open(initial));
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

    /** Hands on the steps, each with the id of its meter, the samples and the flags that are final, and forgets them. */
    public void drain(BiConsumer<String, Step> step, Consumer<MeterSample> sample, Consumer<EventFlag> flag) {
        main.drainSamples(sample);
        others.forEach(it -> it.drainSamples(sample));
        drain(main, step);
        others.forEach(it -> drain(it, step));
        flags.forEach(flag);
        flags.clear();
    }

    /** Hands on the waypoints that are final, and forgets them. */
    public void drainWaypoints(Consumer<Decided> taker) {
        waypoints.forEach(taker);
        waypoints.clear();
    }

    /** Those that {@link #finish} found, and that later events may still change. */
    public List<Waypoint> openWaypoints() {
        return List.copyOf(openWaypoints);
    }

    public Result finish() {
        closeTime();
        openWaypoints.clear();
        List<String> classIds = new ArrayList<>();
        AssetUsage usage =
                main.finish(assetId, life -> classIds.addAll(life.identity().classesNamed()), openWaypoints::add);
        for (MeterTracking other : others) {
            usage = usage.with(other.meterId(), other.finish(assetId, life -> {}, ignored -> {}));
        }
        return new Result(
                usage.with(faults.faults()),
                List.copyOf(classIds),
                track(),
                List.copyOf(flags),
                List.copyOf(main.steps()),
                others.stream()
                        .map(it -> new MeterSteps(it.meterId(), List.copyOf(it.steps())))
                        .toList(),
                Stream.concat(Stream.of(main), others.stream())
                        .flatMap(MeterTracking::samples)
                        .toList());
    }

    private static void drain(MeterTracking meter, BiConsumer<String, Step> step) {
        meter.steps().forEach(it -> step.accept(meter.meterId(), it));
        meter.steps().clear();
    }

    private void closeTime() {
        if (sameTime.isEmpty()) {
            return;
        }
        main.take(sameTime);
        others.forEach(it -> it.take(sameTime));
        boolean wasDown = faults.keepsDown();
        faults.take(sameTime, main::latestClass);
        if (wasDown != faults.keepsDown()) {
            decide(Waypoint.of(wasDown ? Waypoint.Kind.FAULT_UP : Waypoint.Kind.FAULT_DOWN, time, 0));
        }
        sameTime.forEach(this::flagUnknownMeter);
        sameTime.clear();
    }

    private void decide(Waypoint waypoint) {
        waypoints.add(new Decided(waypoint, time));
    }

    private void flagUnknownMeter(StoredEvent event) {
        String meterId = event.event().data().meterId();
        if (meterId != null && others.stream().noneMatch(it -> it.meterId().equals(meterId))) {
            flags.add(new EventFlag(
                    event.seq(),
                    "The class has no meter " + Text.quoted(meterId) + "; its value counts once it has.",
                    time));
        }
    }

    private Track track() {
        return new Track(
                time, main.track(), others.stream().map(MeterTracking::track).toList(), faults.faults());
    }
}
