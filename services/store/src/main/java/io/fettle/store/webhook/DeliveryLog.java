package io.fettle.store.webhook;

import io.fettle.common.refusal.NotFound;
import io.fettle.domain.webhook.Delivery;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Row;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What has been posted to each webhook, and posting it again. */
@Singleton
public record DeliveryLog(Database database, Clock clock) {

    /**
     * Which deliveries to make again: one, or all that were queued since a time, or else all that have not arrived.
     */
    public record Replay(@Nullable UUID delivery, @Nullable Instant since) {
        public Replay {
            if (delivery != null && since != null) {
                throw new InvalidField("since", "cannot go with a delivery; give one of them");
            }
        }
    }

    public record Replayed(int deliveries) {}

    private record Log(List<Delivery.Attempt> attempts) {}

    private record Entry(long seq, Delivery delivery) {}

    /** Newest first. */
    public Page<Delivery> list(String webhookId, Optional<Delivery.State> state, Paging paging) {
        List<Entry> entries = database.transaction(sql -> sql.list(
                "select *, json_build_object('attempts', attempts) as log from delivery"
                        + " where webhook_id = ? and seq < ? and state = coalesce(?, state) order by seq desc limit ?",
                DeliveryLog::entry,
                webhookId,
                paging.beforeSeq(),
                state.map(PublicName::of).orElse(null),
                paging.rowsWanted()));
        return paging.page(entries, it -> Paging.Cursor.of(it.seq()), Entry::delivery);
    }

    public Replayed replay(String webhookId, Replay replay) {
        int count = database.transaction(sql -> {
            sql.update("update webhook set paused_until = null where id = ?", webhookId);
            return sql.update("""
        update delivery set state = 'waiting', failures = 0, next_try_at = ?
        where webhook_id = ? and coalesce(id = ?::uuid, queued_at >= ?::timestamptz, state <> 'delivered')
        """, clock.instant(), webhookId, replay.delivery(), replay.since());
        });
        if (count == 0 && replay.delivery() != null) {
            throw new NotFound("This webhook has no delivery " + replay.delivery() + ".");
        }
        return new Replayed(count);
    }

    private static Entry entry(Row row) {
        Delivery.State state = row.constant("state", Delivery.State.class);
        return new Entry(
                row.number("seq"),
                new Delivery(
                        row.uuid("id"),
                        row.uuid("order_id"),
                        row.number("revision"),
                        row.text("type"),
                        state,
                        row.instant("queued_at"),
                        state == Delivery.State.WAITING ? row.instant("next_try_at") : null,
                        row.json("log", Log.class).attempts()));
    }
}
