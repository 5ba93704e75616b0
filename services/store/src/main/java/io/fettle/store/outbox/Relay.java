package io.fettle.store.outbox;

import io.fettle.common.text.Text;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.kafka.Outlet;
import io.fettle.store.queue.AdvisoryLock;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves the outbox to Kafka, at least once and in the order of each key. One relay leads, until it fails or its session ends.
 *
 * <p>A relay can lose the lead unawares, with rows in hand. So each takes the lock, then opens its outlet, which fences the
 * earlier ones, and only then reads rows, in the session that holds the lock. Old rows can thus never follow newer ones.
 */
public final class Relay implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Relay.class);
    private static final int MOST_ROWS = 1000;
    private static final int MOST_BYTES = 8 << 20;

    private record Pending(long id, Outlet.Letter letter) {}

    private record Lead(Sql session, Outlet outlet) {}

    private final Database database;
    private final KafkaCluster kafka;
    private @Nullable Lead lead;
    private int mostRows = MOST_ROWS;

    public Relay(Database database, KafkaCluster kafka) {
        this.database = database;
        this.kafka = kafka;
    }

    /** Sends the next rows, waits for Kafka, and only then deletes them. Answers whether there were any. */
    public boolean relay() {
        try {
            database.requireUp();
            kafka.requireUp();
            if (lead == null) {
                lead = tryToLead().orElse(null);
            }
            return lead != null && relay(lead);
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
    }

    /** Gives up the lead. */
    @Override
    public void close() {
        Lead former = lead;
        lead = null;
        if (former != null) {
            try {
                former.outlet().close();
            } finally {
                leave(former.session(), true);
            }
        }
    }

    private boolean relay(Lead leading) {
        List<Pending> rows = leading.session().transaction(this::next);
        if (rows.isEmpty()) {
            mostRows = MOST_ROWS;
            return false;
        }
        try {
            leading.outlet().deliver(rows.stream().map(Pending::letter).toList());
            leading.session().update("delete from outbox where id = any(?::bigint[])", Sql.column(rows, Pending::id));
        } catch (KafkaException failure) {
            if (ExceptionUtils.indexOfType(failure, RecordTooLargeException.class) < 0) {
                throw failure;
            }
            narrowOrPark(leading.session(), rows, failure);
            close();
        }
        return true;
    }

    /** One row that is too large fails its whole transaction, so it is found by halving. */
    private void narrowOrPark(Sql session, List<Pending> rows, KafkaException tooLarge) {
        if (rows.size() > 1) {
            mostRows = rows.size() / 2;
        } else {
            Pending row = rows.get(0);
            LOG.warn(
                    "Outbox row {} is too large for {}, and is parked",
                    row.id(),
                    row.letter().topic());
            session.update("update outbox set parked = ? where id = ?", Text.why(tooLarge), row.id());
            mostRows = MOST_ROWS;
        }
    }

    private Optional<Lead> tryToLead() {
        Sql session;
        try {
            session = new Sql(database.connections().getConnection());
        } catch (SQLException failure) {
            throw new DatabaseFailure(failure);
        }
        boolean locked = false;
        Optional<Lead> taken = Optional.empty();
        try {
            locked = AdvisoryLock.RELAY.tryKeep(session);
            if (locked) {
                taken = Optional.of(new Lead(session, kafka.outlet()));
            }
            return taken;
        } finally {
            if (taken.isEmpty()) {
                leave(session, locked);
            }
        }
    }

    /** Live rows go first, and take the earlier rows of their keys with them. Those are to be found by key, so their ids are hidden from the query planner. */
    private List<Pending> next(Sql sql) {
        sql.preferIndexes();
        return sql.list(
                """
                with live as (select id, key from outbox where not bulk and parked is null order by id limit ?),
                     ranked as (
                         select id, 0 as rank from live
                         union all select earlier.id, 0 from live cross join lateral (
                             select id from outbox where bulk and key = live.key and id + 0 < live.id and parked is null offset 0) as earlier
                         union all (select id, 1 from outbox where bulk and parked is null order by id limit ?)),
                     chosen as (select id, min(rank) as rank from ranked group by id order by rank, id limit ?)
                select id, topic, key, payload from (
                    select *, sum(octet_length(payload)) over (order by rank, chosen.id) - octet_length(payload) as bytes_before
                    from chosen cross join lateral (select topic, key, payload from outbox where id = chosen.id offset 0) as message) as sized
                where bytes_before < ? order by rank, id
                """,
                row -> new Pending(
                        row.number("id"), new Outlet.Letter(row.text("topic"), row.text("key"), row.text("payload"))),
                mostRows,
                mostRows,
                mostRows,
                MOST_BYTES);
    }

    private static void leave(Sql session, boolean locked) {
        try (Connection connection = session.connection()) {
            if (locked && !connection.isClosed()) {
                AdvisoryLock.RELAY.release(session);
            }
        } catch (SQLException | DatabaseFailure gone) {
            // The lock has gone with its session.
        }
    }
}
