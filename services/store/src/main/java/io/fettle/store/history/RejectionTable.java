package io.fettle.store.history;

import io.fettle.common.json.Json;
import io.fettle.domain.event.Rejection;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** Stores and reads the records that were refused. */
public record RejectionTable(Sql sql) {
    private static final int KEPT_DAYS = 30;
    private static final int MOST_KEPT = 100_000;
    private static final long MOST_BYTES_KEPT = 1L << 30;

    /** A list holds only the start of each value, so that a page of large records stays small. */
    private static final int SHOWN_BYTES = 16_384;

    private record Listed(long seq, Rejection rejection) {}

    /** Stores those that are not there yet, and answers their ids. */
    public <T> Set<UUID> addMissing(List<T> refused, Function<T, Rejection> rejection, Function<T, byte[]> value) {
        Set<UUID> fresh = new HashSet<>();
        new BulkStatement<T>(
                        sql,
                        "insert into rejection (id, document, value) select * from unnest(?::uuid[], ?::json[], ?::bytea[]) on conflict do nothing returning id",
                        it -> rejection.apply(it).id(),
                        it -> rejection.apply(it).showing(value.apply(it), 0),
                        BulkStatement.<T>binary(value::apply))
                .returning(row -> fresh.add(row.uuid("id")))
                .sendAll(refused);
        if (!fresh.isEmpty()) {
            sql.update("update rejection_count set total = total + ?", fresh.size());
        }
        return fresh;
    }

    /** How many there have ever been. */
    public long total() {
        return sql.one("select total from rejection_count", row -> row.number("total"));
    }

    /** Deletes those that are old, or too many. */
    public void prune() {
        sql.update("""
            delete from rejection where seq <= (
                select seq from (
                    select seq, stored_at, count(*) over newest as number, sum(pg_column_size(value) + pg_column_size(document)) over newest as bytes
                    from rejection window newest as (order by seq desc rows unbounded preceding)) as ranked
                where stored_at < now() - make_interval(days => ?) or number > ? or bytes > ? order by seq desc limit 1)
            """, KEPT_DAYS, MOST_KEPT, MOST_BYTES_KEPT);
    }

    public Page<Rejection> oldestFirst(Paging paging) {
        return page("seq > ? order by seq", paging.afterSeq(), paging);
    }

    public Page<Rejection> newestFirst(Paging paging) {
        return page("seq < ? order by seq desc", paging.beforeSeq(), paging);
    }

    /** The bytes of each rejection on that page of {@link #oldestFirst}. */
    public List<Integer> sizes(Paging paging) {
        return sql.list(
                "select octet_length(document::text) + least(octet_length(value), ?) as size from rejection where seq > ? order by seq limit ?",
                row -> (int) row.number("size"),
                SHOWN_BYTES,
                paging.afterSeq(),
                paging.rowsWanted());
    }

    public Optional<byte[]> wholeValue(UUID id) {
        return sql.first("select value from rejection where id = ?", row -> row.bytes("value"), id);
    }

    private Page<Rejection> page(String range, long from, Paging paging) {
        List<Listed> rows = sql.listLarge(
                "select seq, document, substr(value, 1, ?) as head from rejection where " + range + " limit ?",
                RejectionTable::read,
                SHOWN_BYTES,
                from,
                paging.rowsWanted());
        return paging.page(rows, it -> Paging.Cursor.of(it.seq()), Listed::rejection);
    }

    private static Listed read(Row row) {
        byte[] head = row.bytes("head");
        return new Listed(
                row.number("seq"),
                Json.readOwn(row.text("document"), Rejection.class).showing(head, head.length));
    }
}
