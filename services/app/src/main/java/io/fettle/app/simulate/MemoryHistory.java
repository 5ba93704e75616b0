package io.fettle.app.simulate;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Event;
import io.fettle.domain.fit.Evidence;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.domain.usage.Track;
import io.fettle.domain.usage.Tracking;
import io.fettle.simulator.world.World;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** One asset's steps, and as much of its recent history as a late reading needs to be replayed. */
final class MemoryHistory {
    private final String assetId;
    private final List<StoredEvent> events = new ArrayList<>();

    /** As they stood after each arrival, the oldest first. */
    private final Deque<Track> tracks = new ArrayDeque<>();

    private final List<Step> steps = new ArrayList<>();
    private Optional<Tracking.Result> tracked = Optional.empty();
    private long lastSeq;

    MemoryHistory(String assetId) {
        this.assetId = assetId;
    }

    TrackedAsset asset() {
        return tracked.orElseThrow().asset();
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
                : new Tracking(
                        assetId,
                        from.isAgedUnder(catalog)
                                ? from
                                : from.agedUnder(catalog, steps.subList(from.firstStep(), from.steps())),
                        catalog);
        events.stream()
                .filter(it -> from == null || it.event().time().isAfter(from.time()))
                .forEach(tracking::add);
        Tracking.Result result = tracking.finish();
        steps.subList(from == null ? 0 : from.steps(), steps.size()).clear();
        steps.addAll(result.steps());
        tracks.add(result.track());
        tracked = Optional.of(result);
        forget(Days.after(result.track().time(), -World.Readings.LATEST_DAYS - 1));
        return result.asset();
    }

    void testify(Evidence.Gatherer gatherer) {
        gatherer.nextAsset(assetId);
        steps.forEach(gatherer::add);
        gatherer.close(tracked.orElseThrow().openStep());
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
