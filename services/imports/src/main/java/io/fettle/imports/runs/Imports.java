package io.fettle.imports.runs;

import io.fettle.store.imports.ImportRun;
import io.fettle.store.imports.ImportedEvents;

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
import io.fettle.store.history.EventRows;
import io.fettle.store.history.EventTopic;
import io.fettle.store.progress.ImportHolds;
import io.fettle.store.progress.InputMark;
import io.fettle.store.queue.AdvisoryLock;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Takes history in, holding back its assets' orders until all of it has been planned, and takes it out again. */
@Singleton
public class Imports {
    private static final int BATCH = 5000;

    /**
     * @param mark for asking the status whether it has all been planned
     * @param number absent where nothing is left to undo, since no file added anything
     */
    public record Finished(String mark, @Nullable Long number, long added) {
        public String inWords() {
            return added == 0 ? "Fettle had all of it already." : "It added " + Figures.count(added, "event") + ".";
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

    private final Database database;
    private final KafkaCluster kafka;
    private final Clock clock;

    public Imports(Database database, KafkaCluster kafka, Clock clock) {
        this.database = database;
        this.kafka = kafka;
        this.clock = clock;
    }

    /** The newest first. */
    public Page<ImportRun> list(Paging paging) {
        return paging.page(
                database.transaction(sql -> sql.list(
                        "select * from import_run where seq < ? order by seq desc limit ?",
                        ImportRun::of,
                        paging.beforeSeq(),
                        paging.rowsWanted())),
                it -> Paging.Cursor.of(it.number()),
                it -> it);
    }

    /** Makes this import that of a file, whose rows can be undone. */
    public ImportRun begin(UUID id, String file, String account) {
        Text.requireAtMost("file", file, EventData.LONGEST_NAME);
        return database.transaction(sql -> {
            sql.update(
                    "insert into import_run (id, file, account, started_at) values (?, ?, ?, ?) on conflict do nothing",
                    id,
                    file,
                    account,
                    clock.instant());
            return find(sql, id).orElseThrow();
        });
    }

    /** The rows of a file go through the ledger. Of any other history, what Fettle has already is left out. */
    public void add(UUID id, List<Event> events) {
        EventTopic.publish(kafka, database.transaction(sql -> {
            AdvisoryLock.IMPORTS.take(sql);
            hold(sql, id, events);
            return find(sql, id).map(run -> claim(sql, run, events)).orElseGet(() -> restore(sql, events));
        }));
    }

    public Finished finish(UUID id) {
        InputMark mark = InputMark.now(database, kafka);
        return database.transaction(sql -> {
            AdvisoryLock.IMPORTS.take(sql);
            ImportHolds.finish(sql, id, mark, clock.instant());
            Optional<ImportRun> run = find(sql, id);
            var ledger = new ImportedEvents(sql);
            if (run.isPresent()
                    && run.get().added() == 0
                    && run.get().stands()
                    && !ledger.holdsAlone(run.get().number())) {
                ledger.forget(run.get().number());
                sql.update("delete from import_run where id = ?", id);
                return new Finished(mark.encode(), null, 0);
            }
            sql.update("update import_run set finished_at = ? where id = ?", clock.instant(), id);
            return new Finished(
                    mark.encode(),
                    run.map(ImportRun::number).orElse(null),
                    run.map(ImportRun::added).orElse(0L));
        });
    }

    /** Retracts what only this import holds. The ledger commits first, so an undoing that is cut short can be asked for again. */
    public Undone undo(UUID id) {
        record Begun(ImportRun run, Instant at) {}
        Begun begun = database.transaction(sql -> {
            AdvisoryLock.IMPORTS.take(sql);
            ImportRun run = find(sql, id).orElseThrow(() -> new NotFound("There is no import " + id + "."));
            if (run.stands()) {
                new ImportedEvents(sql).release(run.number());
            }
            return new Begun(
                    run,
                    sql.one(
                            "update import_run set undoing_at = coalesce(undoing_at, ?) where id = ? returning undoing_at",
                            row -> row.instant("undoing_at"),
                            clock.instant(),
                            id));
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
            sql.update("update import_run set undone_at = coalesce(undone_at, ?) where id = ?", clock.instant(), id);
        });
        return new Undone(mark.encode(), removed, Math.max(0, begun.run().events() - removed));
    }

    private List<ImportedEvents.Entry> undone(ImportRun run, String afterRowId) {
        return database.transaction(sql -> new ImportedEvents(sql).undoneBy(run.number(), afterRowId, BATCH));
    }

    private void hold(Sql sql, UUID id, List<Event> events) {
        ImportHolds.hold(sql, id, events.stream().map(Event::assetId).distinct().toList(), clock.instant());
    }

    private static List<Event> claim(Sql sql, ImportRun run, List<Event> events) {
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
        ImportedEvents.Claimed claimed = new ImportedEvents(sql).claim(run.number(), rows.values());
        sql.update(
                "update import_run set events = events + ?, added = added + ? where seq = ?",
                claimed.held(),
                claimed.added(),
                run.number());
        return claimed.events();
    }

    /** The exports of release 0.1.0 write a PM's rating into the PM, which is then no duplicate of itself to the letter. */
    private static List<Event> restore(Sql sql, List<Event> events) {
        Set<Event> exported = new HashSet<>(
                sql.list("""
   select source, id, asset_id, type, time, data || addition as data from unnest(?, ?) as wanted (source, id) join event using (source, id)
   cross join lateral (select '{}'::jsonb as addition union all
       select rating.data - 'source' - 'id' - 'meter' from event as rating
       where event.type = 'fettle.maintenance.done' and rating.asset_id = event.asset_id and rating.type = 'fettle.maintenance.rated'
           and rating.time = event.time and rating.data ->> 'source' = event.source and rating.data ->> 'id' = event.id) as forms
   """, EventRows::read, Sql.column(events, Event::source), Sql.column(events, Event::id)));
        List<Event> fresh = events.stream().filter(it -> !exported.contains(it)).toList();
        new ImportedEvents(sql).restore(fresh);
        return fresh;
    }

    private static Optional<ImportRun> find(Sql sql, UUID id) {
        return sql.first("select * from import_run where id = ?", ImportRun::of, id);
    }
}
