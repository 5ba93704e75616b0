package io.fettle.store.history;

import io.fettle.domain.event.Rejection;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Sql;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** The records that were refused. */
public record RejectionTable(Sql sql) {
    private static final int KEPT_DAYS = 30;
    private static final int MOST_KEPT = 100_000;
    private static final long MOST_BYTES_KEPT = 1L << 30;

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
}
