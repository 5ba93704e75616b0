package io.fettle.imports.runs;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.imports.files.EarlierRows;
import io.fettle.imports.files.FileImport;
import io.fettle.imports.files.ImportReport;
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
import io.fettle.store.imports.RowId;
import io.fettle.store.imports.RowItems;
import io.fettle.store.imports.UndoneRows;
import io.fettle.store.order.OwnEvents;
import io.fettle.store.progress.ImportHolds;
import io.fettle.store.progress.InputMark;
import io.fettle.store.queue.AdvisoryLock;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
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
     * @param corrected how many rows of earlier imports it corrected or withdrew; absent for none
     */
    public record Finished(
            String mark,
            @Nullable Long number,
            long added,
            @Nullable Long moved,
            @Nullable Long corrected) {
        public String inWords() {
            if (corrected == null) {
                return additions();
            }
            return (added == 0 ? "" : additions() + " ") + "It took back " + Figures.count(corrected, "event")
                    + " of earlier imports, which this file corrects.";
        }

        private String additions() {
            if (moved == null) {
                return added == 0 ? "Fettle had all of it already." : "It added " + Figures.count(added, "event") + ".";
            }
            return "It " + (added == moved ? "" : "added " + Figures.count(added - moved, "event") + ", and ")
                    + "changed the item of " + Figures.count(moved, "event") + " that Fettle had already.";
        }
    }

    /**
     * @param kept how many of its events stay, because another import has them too or their asset is in use
     * @param restored how many events that it had corrected count again; absent for none
     */
    public record Undone(
            String mark, long removed, long kept, @Nullable Long restored) {
        public String inWords() {
            return "Took back " + Figures.count(removed, "event")
                    + (kept == 0
                            ? "."
                            : ", and kept " + Figures.number((double) kept) + " that other imports or events need.")
                    + (restored == null
                            ? ""
                            : " Its corrections to " + Figures.count(restored, "event") + " no longer count.");
        }
    }

    /** The newest first. */
    public Page<ImportRun> list(Paging paging) {
        return database.transaction(sql -> new ImportRuns(sql).list(paging));
    }

    /** Makes this import that of a file, whose rows can be undone. */
    public ImportRun begin(UUID id, String file, String account, @Nullable String layout) {
        Text.requireId("layout", layout);
        Text.requireAtMost("file", file, EventData.LONGEST_NAME);
        return database.transaction(sql -> new ImportRuns(sql).begin(id, file, account, layout, clock.instant()));
    }

    /** Imports a file that has been checked, from beginning to end. */
    public ImportOutcome send(FileImport records, String file, String account) throws IOException {
        UUID id = UUID.randomUUID();
        begin(id, file, account, records.layoutDigest());
        List<Event> batch = new ArrayList<>();
        ImportReport report = records.send(earlier(), event -> {
            batch.add(event);
            if (batch.size() == ROWS_A_BATCH) {
                add(id, batch);
                batch.clear();
            }
        });
        add(id, batch);
        return ImportOutcome.of(report, Optional.of(finish(id)));
    }

    public EarlierRows earlier() {
        return new LedgerRows(database);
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
                    && run.get().corrected() == 0
                    && run.get().stands()
                    && !ledger.holdsAlone(run.get().number())) {
                ledger.forget(run.get().number());
                runs.delete(id);
                return new Finished(mark.encode(), null, 0, null, null);
            }
            runs.finish(id, clock.instant());
            return new Finished(
                    mark.encode(),
                    run.map(ImportRun::number).orElse(null),
                    run.map(ImportRun::added).orElse(0L),
                    Optional.of(runs.moved(id)).filter(it -> it > 0).orElse(null),
                    run.map(ImportRun::corrected).filter(it -> it > 0).orElse(null));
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
                List<Event> bare = new UndoneRows(sql, run.number()).release();
                hold(sql, id, bare);
                Instant since = sql.startedAt();
                new OwnEvents(sql).add(bare, Cause.REGISTRATION, assetId -> since);
            }
            return new Begun(run, new ImportRuns(sql).beginUndo(id, clock.instant()));
        });
        long removed = 0;
        long restored = 0;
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
            long corrections =
                    entries.stream().filter(it -> it.version().isCorrection()).count();
            restored += corrections;
            removed += entries.size() - corrections;
        }
        InputMark mark = InputMark.now(database, kafka);
        database.run(sql -> {
            ImportHolds.finish(sql, id, mark, clock.instant());
            new ImportRuns(sql).finishUndo(id, clock.instant());
        });
        return new Undone(
                mark.encode(), removed, Math.max(0, begun.run().events() - removed), restored == 0 ? null : restored);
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

    private static List<ImportedEvents.Claim> claims(Sql sql, ImportRun run, Collection<Event> rows) {
        Map<String, RowMatching.Matched> matched = RowMatching.inLedger(
                sql,
                run.number(),
                rows.stream()
                        .filter(it -> RowItems.isWork(it.data()))
                        .flatMap(row ->
                                RowId.parse(row.id())
                                        .map(id -> new RowMatching.Sent(
                                                id, row.data().item()))
                                        .stream())
                        .toList());
        Map<String, ImportedEvents.Claim> claims = new LinkedHashMap<>();
        for (Event row : rows) {
            Optional<RowId> id = RowId.parse(row.id());
            String rowId = Optional.ofNullable(matched.get(row.id()))
                    .map(RowMatching.Matched::rowId)
                    .or(() -> id.map(RowId::plain))
                    .orElse(row.id());
            // A withdrawal has the id of the row that it takes back, which a new row may have too.
            String key = row.data() instanceof EventData.EventRetracted ? row.id() : rowId;
            if (claims.put(key, new ImportedEvents.Claim(rowId, row, id.orElse(null))) != null) {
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
