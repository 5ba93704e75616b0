package io.fettle.tracker.store;

import static java.util.Objects.requireNonNull;

import io.fettle.platform.asset.Step;
import io.fettle.platform.asset.TrackedAsset;
import io.fettle.platform.assetclass.AssetClass;
import io.fettle.platform.assetclass.Catalog;
import io.fettle.platform.assetclass.CatalogCache;
import io.fettle.platform.database.AdvisoryLock;
import io.fettle.platform.database.Sql;
import io.fettle.platform.event.Event;
import io.fettle.platform.queue.ClassMarks;
import io.fettle.tracker.life.AgeingRules;
import io.fettle.tracker.life.Recorded;
import io.fettle.tracker.life.Track;
import io.fettle.tracker.life.Tracking;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Brings a set of assets up to date with their histories and classes, in a fixed number of statements. Events in order
 * update the stored track; late or retracted ones replay from a checkpoint; new rules replay from the start; and a new law goes through the steps alone.
 */
public final class Derivation {
    private final Sql sql;
    private final AssetTable assets;
    private final HistoryTable history;
    private final Catalog catalog;
    private final AgeingRules rules;
    private final Map<String, AssetWork> works = new LinkedHashMap<>();
    private final List<AssetTable.Update> updates = new ArrayList<>();

    /** Holds off class edits until the transaction ends, so make this before taking any other lock. */
    public Derivation(Sql sql, CatalogCache classes) {
        AdvisoryLock.CLASSES.share(sql);
        sql.preferIndexes();
        this.sql = sql;
        assets = new AssetTable(sql);
        history = new HistoryTable(sql);
        catalog = classes.current(sql);
        rules = new AgeingRules(catalog);
    }

    /** @param arrived the events that this transaction has added to the history, by asset */
    public void derive(Map<String, List<Recorded>> arrived) {
        derive(arrived, List.of());
    }

    /** @param removed the earliest of an asset's events that this transaction has deleted */
    void deriveWithout(Recorded removed) {
        derive(Map.of(removed.event().assetId(), List.of()), List.of(removed));
    }

    private void derive(Map<String, List<Recorded>> arrived, List<Recorded> removed) {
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
        Stream.concat(new Retractions(sql).apply(exposed).stream(), removed.stream())
                .forEach(event -> work(event.event().assetId()).flip(event));

        Map<String, Track> inOrder = new HashMap<>();
        Map<String, Instant> late = new HashMap<>();
        Set<String> afresh = new HashSet<>();
        for (AssetWork work : works.values()) {
            Optional<Track> track = work.standingTrack(rules);
            Optional<Instant> rewritten = track.flatMap(work::rewrittenFrom);
            if (track.isPresent() && rewritten.isEmpty()) {
                inOrder.put(work.id(), track.get());
            } else if (rewritten.isPresent() && !work.touchesIdentity()) {
                late.put(work.id(), rewritten.get());
            } else {
                afresh.add(work.id());
            }
        }
        resume(inOrder);
        inOrder.keySet().forEach(id -> work(id).arrived().forEach(work(id)::add));
        replay(late, afresh);
        updates.addAll(works.values().stream().map(work -> work.finish(rules)).toList());
        assets.store(updates);
    }

    /**
     * Tells the learner of the classes whose evidence these assets may have changed.
     *
     * @param edited whether that is by an edit, after which old failures may count too
     */
    public void reportEvidence(Collection<String> assetIds, boolean edited, Instant since) {
        Set<String> touched = new HashSet<>();
        Set<String> failed = new HashSet<>();
        for (AssetTable.Update update : updates) {
            Tracking.Result result = update.result();
            if (assetIds.contains(update.id())) {
                touched.addAll(work(update.id()).formerClassIds());
                touched.addAll(update.classIds());
                if (result != null && edited && result.asset().failures() > 0) {
                    failed.addAll(update.classIds());
                } else if (result != null) {
                    result.steps().stream()
                            .filter(step ->
                                    step.isEvidence(catalog.get(step.classId()).spec()))
                            .forEach(step -> failed.add(step.classId()));
                }
            }
        }
        touched.removeIf(id -> catalog.find(id).filter(AssetClass::learns).isEmpty());
        ClassMarks.toRefit(sql, touched, failed, edited, since);
    }

    /** The derived assets that the planner need not look at, since their readings cannot have changed a plan. */
    public Set<String> quiet() {
        List<TrackedAsset> quiet = updates.stream()
                .flatMap(it -> Stream.ofNullable(it.derived()))
                .filter(AssetTable.Derived::quiet)
                .map(it -> it.result().asset())
                .toList();
        Set<String> ids = quiet.stream().map(TrackedAsset::id).collect(Collectors.toCollection(HashSet::new));
        assets.atTurningPoint(quiet).forEach(ids::remove);
        return ids;
    }

    private void resume(Map<String, Track> tracks) {
        Map<String, Track> outdated = new HashMap<>(tracks);
        outdated.values().removeIf(track -> track.isAgedUnder(catalog));
        Map<String, List<Step>> steps = new StepTable(sql).of(outdated);
        tracks.forEach((id, track) -> work(id).resume(track, steps.getOrDefault(id, List.of())));
    }

    private void replay(Map<String, Instant> late, Set<String> afresh) {
        Map<String, Instant> after = new HashMap<>();
        Map<String, Track> checkpoints = assets.checkpointsBefore(late);
        resume(checkpoints);
        checkpoints.forEach((id, checkpoint) -> after.put(id, checkpoint.time()));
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
