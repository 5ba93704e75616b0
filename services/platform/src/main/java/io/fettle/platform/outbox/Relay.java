package io.fettle.platform.outbox;

import io.fettle.platform.database.AdvisoryLock;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.Kafka;
import io.fettle.platform.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves the outbox to Kafka, at least once and in order. Only one relay works at a time. */
public record Relay(Database database, Kafka kafka) {
    private static final Logger LOG = LoggerFactory.getLogger(Relay.class);
    private static final int MOST_ROWS = 1000;
    private static final int MOST_BYTES = 8 << 20;

    private record Pending(long id, String topic, String key, String payload) {}

    private record Sending(Pending row, Future<RecordMetadata> acknowledgement) {}

    /** Sends the oldest rows, waits for Kafka, and only then deletes them. Answers whether there were any. */
    public boolean relay() {
        return database.transaction(sql -> {
            List<Pending> rows = AdvisoryLock.RELAY.tryTake(sql) ? oldest(sql) : List.of();
            if (rows.isEmpty()) {
                return false;
            }
            List<Sending> underWay = new ArrayList<>();
            for (Pending row : rows) {
                parkIfTooLarge(
                        sql,
                        row,
                        () -> underWay.add(new Sending(row, kafka.send(row.topic(), row.key(), row.payload()))));
            }
            underWay.forEach(
                    sending -> parkIfTooLarge(sql, sending.row(), () -> Kafka.result(sending.acknowledgement())));
            sql.update(
                    "delete from outbox where id = any(?::bigint[]) and parked is null", Sql.column(rows, Pending::id));
            return true;
        });
    }

    private static List<Pending> oldest(Sql sql) {
        return sql.list(
                """
                select id, topic, key, payload from (
                    select *, sum(octet_length(payload)) over (order by id) - octet_length(payload) as bytes_before
                    from (select * from outbox where parked is null order by id limit ?) as oldest) as sized
                where bytes_before < ? order by id
                """,
                row -> new Pending(row.number("id"), row.text("topic"), row.text("key"), row.text("payload")),
                MOST_ROWS,
                MOST_BYTES);
    }

    private static void parkIfTooLarge(Sql sql, Pending row, Runnable attempt) {
        try {
            attempt.run();
        } catch (RecordTooLargeException tooLarge) {
            LOG.warn("Outbox row {} is too large for {}, and is parked", row.id(), row.topic());
            sql.update("update outbox set parked = ? where id = ?", Text.why(tooLarge), row.id());
        }
    }
}
