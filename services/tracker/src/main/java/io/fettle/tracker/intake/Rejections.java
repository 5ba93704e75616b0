package io.fettle.tracker.intake;

import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Sql;
import io.fettle.platform.event.Rejection;
import io.fettle.platform.outbox.Outbox;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The records of one batch that are refused. */
final class Rejections {
    private static final int KEPT_DAYS = 30;
    private static final int MOST_KEPT = 100_000;
    private static final long MOST_BYTES_KEPT = 1L << 30;

    private record Refused(Rejection rejection, Arrival arrival) {}

    private final Instant now;
    private final List<Refused> refused = new ArrayList<>();

    Rejections(Instant now) {
        this.now = now;
    }

    /** Deletes those that are old, or too many. */
    static void prune(Sql sql) {
        sql.update("""
            delete from rejection where seq <= (
                select seq from (
                    select seq, stored_at, count(*) over newest as number, sum(pg_column_size(value) + pg_column_size(document)) over newest as bytes
                    from rejection window newest as (order by seq desc rows unbounded preceding)) as ranked
                where stored_at < now() - make_interval(days => ?) or number > ? or bytes > ? order by seq desc limit 1)
            """, KEPT_DAYS, MOST_KEPT, MOST_BYTES_KEPT);
    }

    void add(Arrival arrival, String reason, @Nullable String assetId) {
        refused.add(new Refused(arrival.rejection(reason, assetId, now), arrival));
    }

    /** Stores and announces those that an earlier reading of the same records has not. */
    void store(Sql sql) {
        Set<String> fresh = new HashSet<>();
        new BulkStatement<Refused>(
                        sql,
                        "insert into rejection (id, document, value) select * from unnest(?::uuid[], ?::json[], ?::bytea[]) on conflict do nothing returning id",
                        it -> it.rejection().id(),
                        it -> it.rejection().showing(it.arrival().value(), 0),
                        BulkStatement.<Refused>binary(it -> it.arrival().value()))
                .returning(row -> fresh.add(row.text("id")))
                .sendAll(refused);
        if (!fresh.isEmpty()) {
            Instant since = sql.startedAt();
            Outbox.add(
                    sql,
                    () -> refused.stream()
                            .filter(it -> fresh.contains(it.rejection().id().toString()))
                            .map(it -> Outbox.message(it.arrival().withValue(it.rejection()), since))
                            .iterator());
            sql.update("update rejection_count set total = total + ?", fresh.size());
        }
    }
}
