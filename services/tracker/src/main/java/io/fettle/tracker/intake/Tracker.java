package io.fettle.tracker.intake;

import io.fettle.platform.assetclass.CatalogCache;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import io.fettle.platform.event.Event;
import io.fettle.platform.fit.Adoptions;
import io.fettle.platform.queue.Cause;
import io.fettle.platform.queue.StaleMark;
import io.fettle.platform.queue.StaleMarks;
import io.fettle.platform.text.Text;
import io.fettle.tracker.life.Recorded;
import io.fettle.tracker.store.Derivation;
import io.fettle.tracker.store.HistoryTable;
import io.fettle.tracker.store.NewEvents;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns records into histories and ages, and marks what it changed for the planner. */
public final class Tracker {
    private static final int ASSETS_A_BULK_STEP = 250;
    private static final int ASSETS_A_TRANSACTION = 1000;
    private static final int LANES = Math.min(4, Runtime.getRuntime().availableProcessors());

    private final Database database;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();

    private final NewEvents newEvents = new NewEvents();

    public Tracker(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /**
     * A backlog comes in large batches, in which an asset is derived once for all of its events. They are stored in parts, so that
     * nothing stays locked for long. A batch that is cut short is read again, and its first parts are then duplicates.
     *
     * @param lastly what else must commit with the last of these records, or after them
     */
    public void store(List<Arrival> arrivals, Consumer<Sql> lastly) {
        Instant now = clock.instant();
        Stream<Arrival> all = arrivals.size() > ASSETS_A_TRANSACTION ? arrivals.parallelStream() : arrivals.stream();
        List<List<Decoded>> parts =
                Decoded.inParts(all.map(it -> Decoded.of(it, now)).toList(), ASSETS_A_TRANSACTION);
        // The last part begins when the others have committed, since its time must not be before theirs.
        storeSideBySide(parts.subList(0, parts.size() - 1));
        storePart(parts.get(parts.size() - 1), lastly);
    }

    /** While one part waits for the database, another can be derived. */
    private void storeSideBySide(List<List<Decoded>> parts) {
        if (parts.isEmpty()) {
            return;
        }
        ExecutorService lanes = Executors.newFixedThreadPool(LANES, work -> new Thread(work, "tracker's lane"));
        try {
            // A lane stops at its first failure, so that an outage is not waited out once for each part.
            CompletableFuture.allOf(IntStream.range(0, LANES)
                            .mapToObj(lane -> CompletableFuture.runAsync(
                                    () -> {
                                        for (int i = lane; i < parts.size(); i += LANES) {
                                            storePart(parts.get(i), sql -> {});
                                        }
                                    },
                                    lanes))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        } finally {
            lanes.shutdown();
        }
    }

    private void storePart(List<Decoded> arrivals, Consumer<Sql> lastly) {
        try {
            database.run(sql -> {
                track(sql, arrivals);
                lastly.accept(sql);
            });
        } catch (DatabaseFailure failure) {
            if (!failure.blamesData() || arrivals.isEmpty()) {
                throw failure;
            }
            isolate(arrivals, failure);
            database.run(lastly);
        }
    }

    /** Derives again the next assets whose class, or its fit, has changed. Answers whether there were any. */
    public boolean rederive() {
        database.run(Adoptions::markAssets);
        return database.transaction(sql -> {
            var derivation = new Derivation(sql, classes);
            Map<String, StaleMark> marks = StaleMarks.TRACKER.claim(sql, ASSETS_A_BULK_STEP);
            derivation.derive(marks.keySet().stream().collect(Collectors.toMap(id -> id, id -> List.of())));
            List<StaleMark> edits = marks.values().stream()
                    .filter(it -> it.cause() == Cause.CLASS_EDIT)
                    .toList();
            edits.stream()
                    .map(StaleMark::since)
                    .min(Instant::compareTo)
                    .ifPresent(since -> derivation.reportEvidence(
                            edits.stream().map(StaleMark::assetId).collect(Collectors.toSet()), true, since));
            StaleMarks.PLANNER.add(sql, marks.values());
            return !marks.isEmpty();
        });
    }

    /** Finds, by halving, the records that PostgreSQL will never take, so that they cannot stop their partition. */
    private void isolate(List<Decoded> arrivals, DatabaseFailure failure) {
        if (arrivals.size() == 1) {
            var rejections = new Rejections(clock.instant());
            rejections.add(arrivals.get(0).arrival(), "the database cannot store it: " + Text.why(failure), null);
            database.run(rejections::store);
        } else {
            storePart(arrivals.subList(0, arrivals.size() / 2), sql -> {});
            storePart(arrivals.subList(arrivals.size() / 2, arrivals.size()), sql -> {});
        }
    }

    private void track(Sql sql, List<Decoded> arrivals) {
        var rejections = new Rejections(clock.instant());
        var derivation = new Derivation(sql, classes);
        Map<String, List<Recorded>> fresh = record(sql, arrivals, rejections).stream()
                .collect(Collectors.groupingBy(it -> it.event().assetId()));
        derivation.derive(fresh);
        rejections.store(sql);
        Instant since = sql.startedAt();
        derivation.reportEvidence(fresh.keySet(), false, since);
        Set<String> quiet = derivation.quiet();
        StaleMarks.PLANNER.add(
                sql,
                fresh.entrySet().stream()
                        .filter(it -> !quiet.contains(it.getKey()))
                        .map(it -> new StaleMark(it.getKey(), cause(it.getValue()), false, since))
                        .toList());
    }

    /** Adds the events that are new, and answers them. A plain duplicate is passed over. */
    private List<Recorded> record(Sql sql, List<Decoded> arrivals, Rejections rejections) {
        Map<Event.Key, Event> standing = new HashMap<>();
        for (Decoded it : arrivals) {
            if (it.event() != null) {
                standing.putIfAbsent(it.event().key(), it.event());
            }
        }
        List<Recorded> fresh = newEvents.insert(sql, standing.values());
        if (fresh.size() == arrivals.size()) {
            return fresh;
        }

        Set<Event.Key> seenBefore = new HashSet<>(standing.keySet());
        fresh.forEach(it -> seenBefore.remove(it.event().key()));
        new HistoryTable(sql).find(seenBefore).forEach(stored -> standing.put(stored.key(), stored));
        for (Decoded it : arrivals) {
            Event event = it.event();
            if (event == null) {
                rejections.add(it.arrival(), it.problem(), null);
            } else if (!event.equals(standing.get(event.key()))) {
                rejections.add(
                        it.arrival(),
                        "id " + Text.quoted(event.id()) + " of source " + Text.quoted(event.source())
                                + " was already used for an event with other content",
                        event.assetId());
            }
        }
        return fresh;
    }

    private static Cause cause(List<Recorded> events) {
        return events.stream()
                .map(it -> Cause.of(it.event().type()))
                .max(Cause::compareTo)
                .orElseThrow();
    }
}
