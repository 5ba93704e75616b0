package io.fettle.tracker.intake;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.Completion;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.history.HistoryTable;
import io.fettle.store.history.NewEvents;
import io.fettle.store.history.RejectionTable;
import io.fettle.store.imports.ImportedEvents;
import io.fettle.store.queue.ClassMarks;
import io.fettle.store.queue.StageRunner;
import io.fettle.store.queue.StaleMarks;
import io.fettle.tracker.derive.Derivation;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns records into histories and usage, and marks what it changed for the planner. */
public final class Tracker {
    private static final int ASSETS_A_BULK_STEP = 250;
    private static final int ASSETS_A_TRANSACTION = 1000;
    /** A record is many times its size while it is read, so larger ones are read one at a time. */
    private static final int SMALL_BYTES = 64 << 10;

    private static final int LANES = Math.min(4, Runtime.getRuntime().availableProcessors());

    private final Database database;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();

    private final NewEvents newEvents = new NewEvents();
    private final StageRunner marked;
    private volatile boolean upgraded;

    public Tracker(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
        marked = new StageRunner(
                database,
                StaleMarks.TRACKER,
                ASSETS_A_BULK_STEP,
                (sql, marks, slow) -> new Derivation(sql, classes).redo(marks, slow));
    }

    /**
     * A backlog comes in large batches, in which an asset is derived once for all of its events. They are stored in parts, so that
     * nothing stays locked for long. A batch that is cut short is read again, and its first parts are then duplicates.
     *
     * @param lastly what else must commit with the last of these records, or after them
     */
    public void store(List<Arrival> arrivals, Consumer<Sql> lastly) {
        Instant now = clock.instant();
        Stream<Arrival> all = arrivals.size() > ASSETS_A_TRANSACTION
                        && arrivals.stream().allMatch(it -> it.value().length <= SMALL_BYTES)
                ? arrivals.parallelStream()
                : arrivals.stream();
        List<List<DecodedRecord>> parts =
                DecodedRecord.inParts(all.map(it -> DecodedRecord.of(it, now)).toList(), ASSETS_A_TRANSACTION);
        // The last part begins when the others have committed, since its time must not be before theirs.
        storeSideBySide(parts.subList(0, parts.size() - 1));
        storePart(parts.get(parts.size() - 1), lastly);
    }

    /** While one part waits for the database, another can be derived. */
    private void storeSideBySide(List<List<DecodedRecord>> parts) {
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

    private void storePart(List<DecodedRecord> arrivals, Consumer<Sql> lastly) {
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

    /** Derives the next assets that are marked, as after an edit of their class. Answers whether there were any. */
    public boolean rederive() {
        if (!upgraded) {
            database.run(ClassMarks::toUpgrade);
            upgraded = true;
        }
        database.run(sql -> ClassMarks.markAssets(sql, StaleMarks.TRACKER));
        return marked.step();
    }

    /** Derives the next asset whose history is too long to share a transaction. Answers whether there was one. */
    public boolean rederiveSlow() {
        return marked.slowStep();
    }

    public void pruneRejections() {
        database.run(sql -> new RejectionTable(sql).prune());
    }

    /** Finds, by halving, the records that PostgreSQL will never take, so that they cannot stop their partition. */
    private void isolate(List<DecodedRecord> arrivals, DatabaseFailure failure) {
        if (arrivals.size() == 1) {
            var rejections = new Rejections(clock.instant());
            rejections.add(arrivals.get(0).arrival(), "the database cannot store it: " + Text.why(failure), null);
            database.run(rejections::store);
        } else {
            storePart(arrivals.subList(0, arrivals.size() / 2), sql -> {});
            storePart(arrivals.subList(arrivals.size() / 2, arrivals.size()), sql -> {});
        }
    }

    private void track(Sql sql, List<DecodedRecord> arrivals) {
        var rejections = new Rejections(clock.instant());
        var derivation = new Derivation(sql, classes);
        derivation.takeIn(record(sql, arrivals, rejections));
        rejections.store(sql);
    }

    /** Adds the events that are new, and answers them. A plain duplicate is passed over. */
    private List<StoredEvent> record(Sql sql, List<DecodedRecord> arrivals, Rejections rejections) {
        Map<Event.Key, Event> standing = new HashMap<>();
        for (DecodedRecord it : arrivals) {
            if (it.event() != null) {
                standing.putIfAbsent(it.event().key(), it.event());
            }
        }
        List<StoredEvent> fresh = newEvents.insert(sql, standing.values());
        if (fresh.size() == arrivals.size()) {
            return fresh;
        }

        Map<Event.Key, List<DecodedRecord>> byKey = new HashMap<>();
        for (DecodedRecord it : arrivals) {
            if (it.event() == null) {
                rejections.add(it.arrival(), it.problem(), null);
            } else {
                byKey.computeIfAbsent(it.event().key(), key -> new ArrayList<>(1))
                        .add(it);
            }
        }
        List<DecodedRecord> clashing = new ArrayList<>();
        BiConsumer<Event.Key, Optional<Event>> compare = (key, stored) -> requireNonNull(byKey.remove(key)).stream()
                .filter(it -> !stored.equals(Optional.ofNullable(it.event())))
                .filter(it -> !ImportedEvents.isNamedByContent(requireNonNull(it.event())))
                .forEach(clashing::add);
        fresh.forEach(it -> compare.accept(it.event().key(), Optional.of(it.event())));
        new HistoryTable(sql).find(List.copyOf(byKey.keySet()), compare);
        clashing.sort(Comparator.comparingLong(it -> it.arrival().record().offset()));

        List<DecodedRecord> renamed = new ArrayList<>();
        for (DecodedRecord it : clashing) {
            Event event = requireNonNull(it.event());
            Completion.underOtherId(event)
                    .ifPresentOrElse(
                            other -> renamed.add(new DecodedRecord(it.arrival(), other, "")),
                            () -> rejections.add(
                                    it.arrival(),
                                    "id " + Text.quoted(event.id()) + " of source " + Text.quoted(event.source())
                                            + " was already used for an event with other content",
                                    event.assetId()));
        }
        return renamed.isEmpty()
                ? fresh
                : Stream.concat(fresh.stream(), record(sql, renamed, rejections).stream())
                        .toList();
    }
}
