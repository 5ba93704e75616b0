package io.fettle.imports.runs;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.imports.files.FileImport;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.history.EventHistory;
import io.fettle.store.history.EventTopic;
import io.fettle.store.imports.ImportRun;
import io.fettle.store.imports.ImportRuns;
import io.fettle.store.imports.ImportedEvents;
import io.fettle.store.imports.ImportedItems;
import io.fettle.store.imports.RowId;
import io.fettle.store.imports.RowItems;
import io.fettle.store.progress.ImportHolds;
import io.fettle.store.progress.InputMark;
import io.fettle.store.queue.AdvisoryLock;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Takes history in, holding back its assets' orders until all of it has been planned, and takes it out again. */
@Singleton
public record Imports(Database database, KafkaCluster kafka, Clock clock) {
    private static final int BATCH = 5000;
    private static final int ROWS_A_BATCH = 2000;

    /**
     * @param mark for asking the status whether it has all been planned
     * @param number absent where nothing is left to undo, since no file added anything
     * @param moved how many of the added events move a stored one to another item; absent for none
     */
    public record Finished(
            String mark,
            @Nullable Long number,
            long added,
            @Nullable Long moved) {
        public String inWords() {
            if (moved == null) {
                return added == 0 ? "Fettle had all of it already." : "It added " + Figures.count(added, "event") + ".";
            }
            return "It " + (added == moved ? "" : "added " + Figures.count(added - moved, "event") + ", and ")
                    + "changed the item of " + Figures.count(moved, "event") + " that Fettle had already.";
        }
    }

    /** @param kept how many of its events stay, because another import has them too or their asset is in use */
    public record Undone(String mark, long removed, long kept) {
        public String inWords() {
            return "Took back " + Figures.count(removed, "event")
                    + (kept == 0
                            ? "."
                            : ", and kept " + Figures.number((double) kept) + " that other imports or events need.");
        }
    }

    /** The newest first. */
    public Page<ImportRun> list(Paging paging) {
        return database.transaction(sql -> new ImportRuns(sql).list(paging));
    }

    /** Makes this import that of a file, whose rows can be undone. */
    public ImportRun begin(UUID id, String file, String account) {
        Text.requireAtMost("file", file, EventData.LONGEST_NAME);
        return database.transaction(sql -> new ImportRuns(sql).begin(id, file, account, clock.instant()));
    }

    /** Imports a file that has been checked, from beginning to end. */
    public Finished send(FileImport records, String file, String account) throws IOException {
        UUID id = UUID.randomUUID();
        begin(id, file, account);
        List<Event> batch = new ArrayList<>();
        records.send(event -> {
            batch.add(event);
            if (batch.size() == ROWS_A_BATCH) {
                add(id, batch);
                batch.clear();
            }
        });
        add(id, batch);
        return finish(id);
    }

    /** The rows of a file go through the ledger. Of any other history, what Fettle has already is left out. */
    public void add(UUID id, List<Event> events) {
        EventTopic.publish(kafka, database.transaction(sql -> {
            AdvisoryLock.IMPORTS.take(sql);
            hold(sql, id, events);
            return new ImportRuns(sql)
                    .find(id)
                    .map(run -> claim(sql, run, events))
                    .orElseGet(() -> restore(sql, events));
        }));
    }

    public Finished finish(UUID id) {
        InputMark mark = InputMark.now(database, kafka);
        return database.transaction(sql -> {
            AdvisoryLock.IMPORTS.take(sql);
            ImportHolds.finish(sql, id, mark, clock.instant());
            var runs = new ImportRuns(sql);
            Optional<ImportRun> run = runs.find(id);
            var ledger = new ImportedEvents(sql);
            if (run.isPresent()
                    && run.get().added() == 0
                    && run.get().stands()
                    && !ledger.holdsAlone(run.get().number())) {
                ledger.forget(run.get().number());
                runs.delete(id);
                return new Finished(mark.encode(), null, 0, null);
            }
            runs.finish(id, clock.instant());
            return new Finished(
                    mark.encode(),
                    run.map(ImportRun::number).orElse(null),
                    run.map(ImportRun::added).orElse(0L),
                    Optional.of(runs.moved(id)).filter(it -> it > 0).orElse(null));
        });
    }

    /** Retracts what only this import holds. The ledger commits first, so an undoing that is cut short can be asked for again. */
    public Undone undo(UUID id) {
        record Begun(ImportRun run, Instant at) {}
        Begun begun = database.transaction(sql -> {
            AdvisoryLock.IMPORTS.take(sql);
            ImportRun run =
                    new ImportRuns(sql).find(id).orElseThrow(() -> new NotFound("There is no import " + id + "."));
            if (run.stands()) {
                new ImportedEvents(sql).release(run.number());
            }
            return new Begun(run, new ImportRuns(sql).beginUndo(id, clock.instant()));
        });
        long removed = 0;
        for (List<ImportedEvents.Entry> entries = undone(begun.run(), "");
                !entries.isEmpty();
                entries = undone(begun.run(), entries.get(entries.size() - 1).rowId())) {
            List<Event> retractions = entries.stream()
                    .map(it -> new Event(
                            ImportedEvents.UNDO_SOURCE,
                            it.eventId(),
                            it.assetId(),
                            begun.at(),
                            new EventData.EventRetracted(ImportedEvents.SOURCE, it.eventId(), null)))
                    .toList();
            database.run(sql -> hold(sql, id, retractions));
            EventTopic.publish(kafka, retractions);
            removed += retractions.size();
        }
        InputMark mark = InputMark.now(database, kafka);
        database.run(sql -> {
            ImportHolds.finish(sql, id, mark, clock.instant());
            new ImportRuns(sql).finishUndo(id, clock.instant());
        });
        return new Undone(mark.encode(), removed, Math.max(0, begun.run().events() - removed));
    }

    private List<ImportedEvents.Entry> undone(ImportRun run, String afterRowId) {
        return database.transaction(sql -> new ImportedEvents(sql).undoneBy(run.number(), afterRowId, BATCH));
    }

    private void hold(Sql sql, UUID id, List<Event> events) {
        ImportHolds.hold(sql, id, events.stream().map(Event::assetId).distinct().toList(), clock.instant());
    }

    private List<Event> claim(Sql sql, ImportRun run, List<Event> events) {
        if (!run.stands()) {
            throw new Conflict("This import has been undone.");
        }
        Map<String, Event> rows = new LinkedHashMap<>();
        for (Event event : events) {
            if (!event.source().equals(ImportedEvents.SOURCE) || !event.id().matches("[\\w-]{1,200}")) {
                throw new InvalidField(
                        "source",
                        "must be " + ImportedEvents.SOURCE
                                + " in the import of a file, with an id of letters, digits and hyphens");
            }
            if (!rows.computeIfAbsent(event.id(), it -> event).equals(event)) {
                throw new InvalidField("id", Text.quoted(event.id()) + " is used for two events");
            }
        }
        ImportedEvents.Claimed claimed =
                new ImportedEvents(sql).claim(run.number(), claims(sql, run, rows.values()), clock.instant());
        new ImportRuns(sql).count(run.id(), claimed);
        return claimed.events();
    }

    /** A failure or a job may be a stored row of another number, since rows that differ only in their items share a digest. */
    private static List<ImportedEvents.Claim> claims(Sql sql, ImportRun run, Collection<Event> rows) {
        Map<String, List<RowMatching.Sent>> byDigest = new HashMap<>();
        for (Event row : rows) {
            Optional.of(row)
                    .filter(it -> RowItems.isWork(it.data()))
                    .flatMap(it -> RowId.parse(it.id()))
                    .filter(id -> id.number() <= RowId.MOST_ALIKE)
                    .ifPresent(id -> byDigest.computeIfAbsent(id.digest(), it -> new ArrayList<>())
                            .add(new RowMatching.Sent(id, row.data().item())));
        }
        Map<String, List<ImportedItems.Standing>> stored =
                new ImportedItems(sql).alike(run.number(), byDigest.keySet());
        Map<String, String> rowIds = new HashMap<>();
        byDigest.forEach((digest, alike) -> RowMatching.match(alike, stored.getOrDefault(digest, List.of()))
                .forEach((sent, rowId) -> rowIds.put(sent.id().written(), rowId)));
        Map<String, ImportedEvents.Claim> claims = new LinkedHashMap<>();
        for (Event row : rows) {
            Optional<RowId> id = RowId.parse(row.id());
            String rowId = rowIds.getOrDefault(row.id(), id.map(RowId::plain).orElse(row.id()));
            if (claims.put(
                            rowId,
                            new ImportedEvents.Claim(
                                    rowId, row, id.map(RowId::itemCell).orElse(null)))
                    != null) {
                throw new InvalidField("id", Text.quoted(rowId) + " is used for two events");
            }
        }
        return List.copyOf(claims.values());
    }

    private static List<Event> restore(Sql sql, List<Event> events) {
        Set<Event> exported = new EventHistory(sql).asExported(events);
        List<Event> fresh = events.stream().filter(it -> !exported.contains(it)).toList();
        new ImportedEvents(sql).restore(fresh);
        return fresh;
    }
}
