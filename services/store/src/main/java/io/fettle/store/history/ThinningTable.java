package io.fettle.store.history;

import io.fettle.domain.event.Event;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The statements that read, delete and replace an asset's old events. */
public record ThinningTable(Sql sql) {
    /** A flag names its event's row. An imported value can be undone with its file, which one that stands for it could not. */
    private static final String OLD = """
            select *, doubted or (source = ? and type <> 'fettle.meter.read') as fixed,
                bool_or(doubted) over (partition by data ->> 'meter' is null, data ->> 'meterId'
                    order by time groups between 6 preceding and 6 following) as witness
            from (select *, exists (select from event_flag where event_seq = seq) as doubted
                from event where asset_id = ? and time < ? and not retracted) as old
            order by time, source, id
            """;

    public interface Reader {
        /** As {@link Thinner#add}. */
        void add(StoredEvent event, boolean fixed, boolean witness);
    }

    /** The next assets after that id that were last thinned before that time. */
    public List<String> due(String afterId, Instant before, int most) {
        return sql.list("""
     select id from asset where id > ? and thinned_at < ? and state is not null
         and not exists (select from stale_mark where asset_id = asset.id and replay_from is not null)
     order by id limit ?
     """, row -> row.text("id"), afterId, before, most);
    }

    /** Streams its standing events before that time, in order, as they were when this began. */
    public void readOld(String assetId, Instant before, Reader reader) {
        sql.preferIndexes();
        sql.forEachLarge(
                OLD,
                row -> reader.add(
                        new StoredEvent(row.number("seq"), EventRows.read(row)),
                        row.truth("fixed"),
                        row.truth("witness")),
                Event.IMPORT_SOURCE,
                assetId,
                before);
    }

    /** Streams its standing failures and jobs. */
    public void readWork(String assetId, Consumer<Event> reader) {
        sql.forEachLarge(
                "select * from event where asset_id = ? and type in ('fettle.failure.occurred', 'fettle.maintenance.done') and not retracted",
                row -> reader.accept(EventRows.read(row)),
                assetId);
    }

    public List<String> classIds(String assetId) {
        return sql.one("select class_ids from asset where id = ?", row -> row.texts("class_ids"), assetId);
    }

    public void replace(List<Event> deleted, List<Event> added) {
        new BulkStatement<Event>(sql, """
                delete from event using unnest(?, ?) as spare (source, id) where (event.source, event.id) = (spare.source, spare.id)
                """, Event::source, Event::id).sendAll(deleted);
        EventRows.insertMissing(sql, added, (event, seq) -> {});
    }

    /** Does the work, and takes it back unless it answers true. */
    public boolean tryOut(BooleanSupplier work) {
        sql.update("savepoint thinning");
        boolean good = work.getAsBoolean();
        if (!good) {
            sql.update("rollback to thinning");
        }
        return good;
    }

    public void note(String assetId, Instant thinnedAt) {
        sql.update("update asset set thinned_at = ? where id = ?", thinnedAt, assetId);
    }
}
