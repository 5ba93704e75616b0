package io.fettle.tracker.derive;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.usage.AgeingRules;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.platform.database.Sql;
import io.fettle.platform.worker.WorkBudget;
import io.fettle.store.asset.DerivedRows;
import io.fettle.store.asset.TrackTable;
import io.fettle.store.asset.WearTable;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.history.HistoryTable;
import io.fettle.store.history.Retractions;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.queue.ClassMarks;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Brings a set of assets up to date with their histories and classes, and tells the learner and the planner. What would take
 * too long is left as marks, so that one asset's history holds up no other's.
 */
public final class Derivation {
    /** Spent on assets that need more than their new events, before the rest are left for later. */
    private static final Duration TIME = Duration.ofMillis(500);

    /** About a twentieth of a second's work. */
    private static final long MOST_ROWS = 5000;

    private record Derived(StaleMark mark, List<String> formerClassIds, AssetWork.Done done) {}

    private final Sql sql;
    private final CatalogCache classes;
    private final TrackTable assets;
    private final List<Derived> derived = new ArrayList<>();
    private final List<StaleMark> left = new ArrayList<>();

    public Derivation(Sql sql, CatalogCache classes) {
        sql.preferIndexes();
        this.sql = sql;
        this.classes = classes;
        assets = new TrackTable(sql);
    }

    /** Waits for no asset. These events must have been added to the history by this transaction. */
    public void takeIn(List<StoredEvent> events) {
        if (events.isEmpty()) {
            return;
        }
        Instant since = sql.startedAt();
        List<TrackTable.Stored> locked =
                assets.lockFree(events.stream().map(it -> it.event().assetId()).collect(Collectors.toSet()));
        Set<Long> repeated = new HistoryTable(sql).reportedBefore(events.stream());
        Map<String, List<StoredEvent>> arrived = events.stream()
                .map(it -> repeated.contains(it.seq()) ? new StoredEvent(it.seq(), it.event(), true) : it)
                .collect(Collectors.groupingBy(it -> it.event().assetId(), HashMap::new, Collectors.toList()));
        Set<String> awaiting = new Retractions(sql)
                .awaiting(locked.stream()
                        .filter(it -> it.retractions() > 0)
                        .flatMap(it -> requireNonNull(arrived.get(it.id())).stream())
                        .map(StoredEvent::event)
                        .toList());
        AssetWork.Setting setting = setting(MOST_ROWS);
        List<AssetWork> works = new ArrayList<>();
        for (TrackTable.Stored stored : locked) {
            List<StoredEvent> own = requireNonNull(arrived.remove(stored.id()));
            works.add(new AssetWork(
                    setting,
                    stored,
                    new StaleMark(stored.id(), causes(own), Lane.LIVE, since),
                    own,
                    awaiting.contains(stored.id())));
        }
        arrived.forEach((id, own) -> left.add(new StaleMark(
                id, causes(own), Lane.LIVE, since, AssetWork.replayFrom(own).orElseThrow())));
        works.sort(Comparator.comparingLong(it -> it.stored().bytes()));
        run(setting, works);
        report(setting.catalog());
        StaleMarks.TRACKER.add(sql, left);
    }

    /** Answers the marks that are left for later. */
    public List<StaleMark> redo(List<StaleMark> marks, boolean slow) {
        report(derive(marks, slow));
        return left;
    }

    /** Tells nobody, so this is for changes that leave every age as it was. */
    void redoSilently(StaleMark mark) {
        derive(List.of(mark), true);
    }

    private Catalog derive(List<StaleMark> marks, boolean slow) {
        Map<String, TrackTable.Stored> locked = assets
                .lock(marks.stream().map(StaleMark::assetId).toList())
                .stream()
                .collect(Collectors.toMap(TrackTable.Stored::id, it -> it));
        AssetWork.Setting setting = setting(slow ? Long.MAX_VALUE : MOST_ROWS);
        run(
                setting,
                marks.stream()
                        .filter(it -> locked.containsKey(it.assetId()))
                        .map(it ->
                                new AssetWork(setting, requireNonNull(locked.get(it.assetId())), it, List.of(), false))
                        .toList());
        return setting.catalog();
    }

    /** Call this with the assets locked, so that the catalog is no older than what they were derived under. */
    private AssetWork.Setting setting(long mostRows) {
        Catalog catalog = classes.current(sql);
        return new AssetWork.Setting(sql, catalog, new AgeingRules(catalog), new DerivedRows(sql), mostRows);
    }

    private void run(AssetWork.Setting setting, List<AssetWork> works) {
        List<AssetWork> costly = new ArrayList<>();
        for (AssetWork work : works) {
            if (work.isCheap()) {
                run(work);
            } else {
                costly.add(work);
            }
        }
        var budget = new WorkBudget(TIME);
        for (int i = 0; i < costly.size(); i++) {
            AssetWork work = costly.get(i);
            if (i > 0 && budget.isSpent()) {
                left.add(work.postponed(work.mark().lane()));
            } else {
                run(work);
            }
        }
        setting.rows().send();
    }

    private void run(AssetWork work) {
        if (work.run() instanceof AssetWork.Done done) {
            derived.add(new Derived(work.mark(), work.stored().classIds(), done));
        } else {
            left.add(work.postponed(Lane.SLOW));
        }
    }

    private void report(Catalog catalog) {
        markMissedEdits(catalog);
        reportEvidence(catalog, true);
        reportEvidence(catalog, false);
        List<WearTable.Reading> readings =
                derived.stream().flatMap(it -> it.done().quietAt().stream()).toList();
        Set<String> quiet =
                readings.stream().map(WearTable.Reading::assetId).collect(Collectors.toCollection(HashSet::new));
        new WearTable(sql).toWake(readings).forEach(quiet::remove);
        StaleMarks.PLANNER.add(
                sql,
                derived.stream()
                        .map(it -> it.mark().onward())
                        .filter(it -> !quiet.contains(it.assetId()))
                        .toList());
    }

    /**
     * An edit finds the assets that had joined its class when it committed. So later edits must wait for this transaction,
     * and for those since the catalog was read, the assets that join here mark themselves.
     */
    private void markMissedEdits(Catalog used) {
        List<Derived> joined = derived.stream()
                .filter(it -> !it.formerClassIds().equals(it.done().classIds()))
                .toList();
        if (!joined.isEmpty()) {
            AdvisoryLock.CLASSES.share(sql);
            Catalog now = classes.current(sql);
            joined.stream()
                    .filter(it -> !now.versionsOf(it.done().classIds())
                            .equals(used.versionsOf(it.done().classIds())))
                    .map(Derived::mark)
                    .forEach(it ->
                            left.add(new StaleMark(it.assetId(), Causes.of(Cause.CLASS_EDIT), Lane.LIVE, it.since())));
        }
    }

    /**
     * Tells the learner of the classes whose evidence has changed, or whose bills have and are followed.
     *
     * @param edited whether to report the changes by an edit, after which old failures may count too, or the others
     */
    private void reportEvidence(Catalog catalog, boolean edited) {
        List<Derived> changed = derived.stream()
                .filter(it -> it.mark().causes().has(Cause.CLASS_EDIT) == edited
                        && it.mark().causes().concernEvidence())
                .toList();
        Set<String> touched = new HashSet<>();
        Set<String> failed = new HashSet<>();
        Set<String> failedOnce = new HashSet<>();
        Set<String> billed = new HashSet<>();
        for (Derived it : changed) {
            touched.addAll(it.formerClassIds());
            touched.addAll(it.done().classIds());
            failed.addAll(it.done().failedIn());
            if (it.mark().causes().concernCosts()) {
                billed.addAll(it.formerClassIds());
                billed.addAll(it.done().classIds());
            }
            if (edited && it.done().hasFailed()) {
                failedOnce.addAll(it.done().classIds());
            }
        }
        failed.addAll(clocks(failedOnce, catalog, AssetClass::learns));
        List<String> following = clocks(billed, catalog, it -> it.spec().followsActualCosts());
        failed.addAll(following);
        Set<String> learners = new HashSet<>(following);
        learners.addAll(clocks(touched, catalog, AssetClass::learns));
        changed.stream()
                .map(it -> it.mark().since())
                .min(Instant::compareTo)
                .ifPresent(since -> ClassMarks.toRefit(sql, learners, failed, edited, since));
    }

    /** Those of these classes, and of their items, that are wanted. */
    private static List<String> clocks(Set<String> classIds, Catalog catalog, Predicate<AssetClass> wanted) {
        return classIds.stream()
                .flatMap(id -> catalog.find(id).stream())
                .flatMap(AssetClass::withItems)
                .filter(wanted)
                .map(AssetClass::id)
                .toList();
    }

    private static Causes causes(List<StoredEvent> events) {
        return Causes.of(events.stream().map(StoredEvent::event));
    }
}
