package io.fettle.store.message;

import io.fettle.domain.alert.Alert;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Stage;
import java.time.Instant;
import java.util.List;

/** Puts alerts and tests in line. */
public record NoticeQueue(Sql sql) {
    /** The lock keeps a recipient from being deleted under it. */
    public void add(List<Alert> alerts, Instant now) {
        sql.update(
                """
            insert into notice (recipient_id, kind, depot, lessee, queued_at, alert)
            select reader.id, it.kind, it.depot, it.lessee, ?, it.alert
            from %s join unnest(?, ?, ?, ?::json[]) with ordinality as it (kind, depot, lessee, alert, place) on %s
            where reader.id in (select id from recipient for key share) order by place
            """.formatted(Audience.READERS, Audience.HEARS),
                now,
                Sql.column(alerts, it -> it.matter().kind()),
                Sql.column(alerts, it -> it.matter().depot()),
                Sql.column(alerts, it -> it.matter().lessee()),
                alerts);
    }

    void addTest(String recipientId, Instant now) {
        tryAgain(recipientId);
        sql.update(
                "insert into notice (recipient_id, kind, queued_at) select id, 'test', ? from recipient where id = ? on conflict do nothing",
                now,
                recipientId);
    }

    void tryAgain(String recipientId) {
        sql.update("update recipient set retry_at = null, failures = 0, last_error = null where id = ?", recipientId);
        Stage.DISPATCHER.wake(sql);
    }
}
