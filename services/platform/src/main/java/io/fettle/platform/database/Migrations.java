package io.fettle.platform.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.jspecify.annotations.Nullable;

/** Brings a database's tables up to date. */
public final class Migrations {
    /** The database answers, but is not one that this Fettle can use. */
    public static final class Unfit extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unfit(String message) {
            super(message);
        }
    }

    private Migrations() {}

    /** Flyway holds a lock meanwhile, so several processes may start at once. */
    public static void apply(String url, @Nullable String user, @Nullable String password) {
        Flyway flyway = Flyway.configure(Migrations.class.getClassLoader())
                .dataSource(url, user, password)
                .failOnMissingLocations(true)
                .load();
        requireOwnSessions(flyway.getConfiguration().getDataSource());
        new Database(flyway.getConfiguration().getDataSource()).run(Migrations::requireFit);
        // Flyway alone would pass over migrations that it does not know.
        MigrationInfo current = flyway.info().current();
        if (current != null && current.getState() == MigrationState.FUTURE_SUCCESS) {
            throw new Unfit("a later Fettle has changed it, so start that one, or restore a backup");
        }
        flyway.migrate();
    }

    /** Fettle's notifications, its relay's lock and its heartbeat all need a session that stays with its connection. */
    private static void requireOwnSessions(DataSource connections) {
        try (Connection one = connections.getConnection();
                Connection other = connections.getConnection()) {
            // Whether a pooler hands out its last session or its next, this order shows it.
            List<Long> pids = Stream.of(one, one, other, other, one)
                    .map(it -> new Sql(it).one("select pg_backend_pid() as pid", row -> row.number("pid")))
                    .toList();
            if (pids.get(0).equals(pids.get(2))
                    || !pids.equals(List.of(pids.get(0), pids.get(0), pids.get(2), pids.get(2), pids.get(0)))) {
                throw new Unfit(
                        "it is behind a pooler in transaction or statement mode, such as PgBouncer with pool_mode = transaction. Set pool_mode = session, or connect to PostgreSQL directly");
            }
        } catch (SQLException failure) {
            throw new DatabaseFailure(failure);
        }
    }

    private static void requireFit(Sql sql) {
        String encoding = sql.one("show server_encoding", row -> row.text("server_encoding"));
        if (!encoding.equals("UTF8")) {
            throw new Unfit("its encoding is " + encoding + ", and must be UTF8");
        }
    }
}
