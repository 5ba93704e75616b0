package io.fettle.tracker.intake;

import io.fettle.domain.event.Rejection;
import io.fettle.platform.database.Sql;
import io.fettle.store.history.RejectionTable;
import io.fettle.store.outbox.Outbox;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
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
        Set<UUID> fresh = new RejectionTable(sql)
                .addMissing(refused, Refused::rejection, it -> it.arrival().value());
        if (!fresh.isEmpty()) {
            Instant since = sql.startedAt();
            Outbox.add(
                    sql,
                    () -> refused.stream()
                            .filter(it -> fresh.contains(it.rejection().id()))
                            .map(it -> Outbox.message(it.arrival().withValue(it.rejection()), since))
                            .iterator());
        }
    }
}
