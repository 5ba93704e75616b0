package io.fettle.store.imports;

import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.imports.ImportRun.State;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The runs of imports. */
public record ImportRuns(Sql sql) {
    /** The newest first. */
    public Page<ImportRun> list(Paging paging) {
        return paging.page(
                sql.list(
                        "select * from import_run where seq < ? order by seq desc limit ?",
                        ImportRuns::read,
                        paging.beforeSeq(),
                        paging.rowsWanted()),
                it -> Paging.Cursor.of(it.number()));
    }

    public Optional<ImportRun> find(UUID id) {
        return sql.first("select * from import_run where id = ?", ImportRuns::read, id);
    }

    /** One that has begun already stays as it is. */
    public ImportRun begin(UUID id, String file, String account, @Nullable String layout, Instant now) {
        sql.update(
                "insert into import_run (id, file, account, layout, started_at) values (?, ?, ?, ?, ?) on conflict do nothing",
                id,
                file,
                account,
                layout,
                now);
        return find(id).orElseThrow();
    }

    public void count(UUID id, ImportedEvents.Claimed more) {
        sql.update(
                "update import_run set events = events + ?, added = added + ?, moved = moved + ?, corrected = corrected + ? where id = ?",
                more.held(),
                more.added(),
                more.moved(),
                more.corrected(),
                id);
    }

    /** How many of the events that it added move a stored one to another item. */
    public long moved(UUID id) {
        return sql.count("select coalesce(sum(moved), 0) as count from import_run where id = ?", id);
    }

    public void finish(UUID id, Instant now) {
        sql.update("update import_run set finished_at = ? where id = ?", now, id);
    }

    /** Answers when its undoing first began. */
    public Instant beginUndo(UUID id, Instant now) {
        return sql.one(
                "update import_run set undoing_at = coalesce(undoing_at, ?) where id = ? returning undoing_at",
                row -> row.instant("undoing_at"),
                now,
                id);
    }

    public void finishUndo(UUID id, Instant now) {
        sql.update("update import_run set undone_at = coalesce(undone_at, ?) where id = ?", now, id);
    }

    public void delete(UUID id) {
        sql.update("delete from import_run where id = ?", id);
    }

    private static ImportRun read(Row row) {
        return new ImportRun(
                row.number("seq"),
                row.uuid("id"),
                row.text("file"),
                row.text("account"),
                row.instant("started_at"),
                row.optionalInstant("undone_at").isPresent()
                        ? State.UNDONE
                        : row.optionalInstant("undoing_at").isPresent()
                                ? State.UNDOING
                                : row.optionalInstant("finished_at").isPresent() ? State.FINISHED : State.UNFINISHED,
                row.number("events"),
                row.number("added"),
                row.number("corrected"));
    }
}
