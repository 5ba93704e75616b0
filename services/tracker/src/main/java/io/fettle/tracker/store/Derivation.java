package io.fettle.tracker.store;

import static java.util.Objects.requireNonNull;

import io.fettle.platform.assetclass.Catalog;
import io.fettle.platform.assetclass.CatalogCache;
import io.fettle.platform.database.AdvisoryLock;
import io.fettle.platform.database.Sql;
import io.fettle.platform.event.Event;
import io.fettle.tracker.life.AgeingRules;
import io.fettle.tracker.life.Recorded;
import io.fettle.tracker.life.Track;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Brings a set of assets up to date with their histories and classes, in a fixed number of statements. Events in order
 * update the stored track; late or retracted ones replay from a checkpoint; new rules replay from the start.
 */
public final class Derivation {
    private final Sql sql;
    private final AssetTable assets;
    private final HistoryTable history;
    private final Catalog catalog;
    private final AgeingRules rules;
    private final Map<String, AssetWork> works = new LinkedHashMap<>();

    /** Holds off class edits until the transaction ends, so make this before taking any other lock. */
    public Derivation(Sql sql, CatalogCache classes) {
        AdvisoryLock.CLASSES.share(sql);
        this.sql = sql;
        assets = new AssetTable(sql);
        history = new HistoryTable(sql);
        catalog = classes.current(sql);
        rules = new AgeingRules(catalog);
    }

    /** @param arrived the events that this transaction has added to the history, by asset */
    public void derive(Map<String, List<Recorded>> arrived) {
        if (arrived.isEmpty()) {
            return;
        }
        assets.lock(arrived.keySet())
                .forEach(stored -> works.put(
                        stored.id(), new AssetWork(stored, arrived.getOrDefault(stored.id(), List.of()), catalog)));
        List<Event> exposed = works.values().stream()
                .filter(work -> work.retractions() > 0)
                .flatMap(work -> work.arrived().stream())
                .map(Recorded::event)
                .toList();
        new Retractions(sql)
                .apply(exposed)
                .forEach(event -> work(event.event().assetId()).flip(event));

        Map<String, Instant> late = new HashMap<>();
        Set<String> afresh = new HashSet<>();
        for (AssetWork work : works.values()) {
            Optional<Track> track = work.standingTrack(rules);
            Optional<Instant> rewritten = track.flatMap(work::rewrittenFrom);
            if (track.isPresent() && rewritten.isEmpty()) {
                work.resume(track.get());
                work.arrived().forEach(work::add);
            } else if (rewritten.isPresent() && !work.touchesIdentity()) {
                late.put(work.id(), rewritten.get());
            } else {
                afresh.add(work.id());
            }
        }
        replay(late, afresh);
        assets.store(works.values().stream().map(work -> work.finish(rules)).toList());
    }

    private void replay(Map<String, Instant> late, Set<String> afresh) {
        Map<String, Instant> after = new HashMap<>();
        assets.checkpointsBefore(late).forEach((id, checkpoint) -> {
            work(id).resume(checkpoint);
            after.put(id, checkpoint.time());
        });
        late.keySet().stream().filter(id -> !after.containsKey(id)).forEach(afresh::add);
        if (!afresh.isEmpty()) {
            Map<String, List<Recorded>> identities = history.identities(afresh).stream()
                    .collect(Collectors.groupingBy(it -> it.event().assetId()));
            for (String id : afresh) {
                if (work(id).found(identities.getOrDefault(id, List.of()))) {
                    after.put(id, Instant.MIN);
                }
            }
        }
        if (!after.isEmpty()) {
            history.replay(after, event -> work(event.event().assetId()).add(event));
        }
    }

    private AssetWork work(String assetId) {
        return requireNonNull(works.get(assetId));
    }
}
