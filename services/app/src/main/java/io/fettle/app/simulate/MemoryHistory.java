package io.fettle.app.simulate;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.asset.Symptoms;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.condition.SignalSample;
import io.fettle.domain.event.Event;
import io.fettle.domain.fit.Evidence;
import io.fettle.domain.fit.SymptomEvidence;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.domain.usage.Track;
import io.fettle.domain.usage.Tracking;
import io.fettle.domain.wear.WearState;
import io.fettle.simulator.world.World;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One asset's steps, and as much of its recent history as a late reading needs to be replayed. */
final class MemoryHistory {
    private final String assetId;
    private final List<StoredEvent> events = new ArrayList<>();

    /** As they stood after each arrival, the oldest first. */
    private final Deque<Track> tracks = new ArrayDeque<>();

    private final List<Step> steps = new ArrayList<>();
    /** After each step, under the catalog that {@code laws} stamps. */
    private final List<WearState> wear = new ArrayList<>();

    private final NavigableMap<Instant, SignalSample> samples = new TreeMap<>();
    private String laws = "";
    private Optional<TrackedAsset> asset = Optional.empty();
    private Optional<Tracking.Result> tracked = Optional.empty();
    private long lastSeq;

    MemoryHistory(String assetId) {
        this.assetId = assetId;
    }

    TrackedAsset asset() {
        return asset.orElseThrow();
    }

    TrackedAsset take(List<Event> arrived, Catalog catalog) {
        for (Event event : arrived) {
            events.add(new StoredEvent(++lastSeq, event));
            while (!tracks.isEmpty() && !tracks.getLast().time().isBefore(event.time())) {
                tracks.removeLast();
            }
        }
        events.sort(Comparator.comparing(it -> it.event().time()));
        Track from = tracks.peekLast();
        Tracking tracking = from == null
                ? Tracking.starting(
                        assetId, events.get(0).entry(), events.get(0).event().time(), catalog)
                : new Tracking(assetId, from, catalog);
        events.stream()
                .filter(it -> from == null || it.event().time().isAfter(from.time()))
                .forEach(tracking::add);
        Tracking.Result result = tracking.finish();
        int kept = from == null ? 0 : from.steps();
        steps.subList(kept, steps.size()).clear();
        steps.addAll(result.steps());
        samples.tailMap(from == null ? Instant.MIN : from.time(), false).clear();
        result.samples().forEach(it -> samples.put(it.sample().start(), it.sample()));
        tracks.add(result.track());
        tracked = Optional.of(result);
        forget(Days.after(result.track().time(), -World.Readings.LATEST_DAYS - 1));
        String stamp = catalog.stampOf(result.classIds());
        wear.subList(stamp.equals(laws) ? kept : 0, wear.size()).clear();
        laws = stamp;
        for (int i = wear.size(); i < steps.size(); i++) {
            wear.add((i == 0 ? WearState.before(0) : wear.get(i - 1)).through(steps.get(i), catalog));
        }
        TrackedAsset worn = wear.get(wear.size() - 1).of(result.asset(), catalog);
        asset = Optional.of(worn.sampled(() -> samples.tailMap(worn.cycle().start(), true).values().stream()
                .filter(it -> it.usage() >= Symptoms.readsFrom(worn))
                .toList()));
        return asset.orElseThrow();
    }

    void testify(Evidence.Gatherer gatherer) {
        gatherer.nextAsset(assetId);
        steps.forEach(gatherer::add);
        gatherer.close(tracked.orElseThrow().asset().tail());
    }

    int samples() {
        return samples.size();
    }

    void testify(SymptomEvidence evidence) {
        evidence.add(
                Stream.concat(steps.stream(), tracked.orElseThrow().asset().tail().stream())
                        .toList(),
                List.copyOf(samples.values()));
    }

    /** Keeps the last track before that time, and all that follows it. */
    private void forget(Instant time) {
        Track kept = null;
        while (tracks.getFirst().time().isBefore(time)) {
            kept = tracks.removeFirst();
        }
        if (kept != null) {
            Instant until = kept.time();
            tracks.addFirst(kept);
            events.removeIf(it -> !it.event().time().isAfter(until));
        }
    }
}
