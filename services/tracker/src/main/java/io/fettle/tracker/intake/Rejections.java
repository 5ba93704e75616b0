package io.fettle.tracker.intake;

import io.fettle.platform.database.Sql;
import io.fettle.platform.event.Rejection;
import io.fettle.platform.outbox.Outbox;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The records of one batch that are refused. */
final class Rejections {
    private record Refused(Rejection rejection, Arrival arrival) {}

    private final Instant now;
    private final List<Refused> refused = new ArrayList<>();

    Rejections(Instant now) {
        this.now = now;
    }

    void add(Arrival arrival, String reason, @Nullable String assetId) {
        refused.add(new Refused(arrival.rejection(reason, assetId, now), arrival));
    }

    /** Stores and announces those that an earlier reading of the same records has not. */
    void store(Sql sql) {
        if (refused.isEmpty()) {
            return;
        }
        Set<String> fresh = new HashSet<>(sql.list(
                """
                insert into rejection (id, document, value)
                select id, document, decode(value, 'base64') from unnest(?::uuid[], ?::json[], ?) as refused (id, document, value)
                on conflict do nothing returning id
                """,
                row -> row.text("id"),
                Sql.column(refused, it -> it.rejection().id()),
                Sql.column(refused, it -> it.rejection().showing(it.arrival().value(), 0)),
                Sql.column(
                        refused,
                        it -> Base64.getEncoder().encodeToString(it.arrival().value()))));
        Instant since = sql.startedAt();
        Outbox.add(
                sql,
                refused.stream()
                        .map(Refused::rejection)
                        .filter(it -> fresh.contains(it.id().toString()))
                        .map(it -> Outbox.message(it, since))
                        .toList());
    }
}
