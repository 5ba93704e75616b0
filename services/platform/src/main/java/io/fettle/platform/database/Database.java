package io.fettle.platform.database;

import io.fettle.platform.outage.Outage;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;

/**
 * Fettle's PostgreSQL.
 *
 * @param outages says whether it is known to be down
 */
public record Database(DataSource connections, Supplier<Optional<Outage>> outages) {
    public Database(DataSource connections) {
        this(connections, Optional::empty);
    }

    /** @throws DatabaseFailure if it is known to be down */
    public void requireUp() {
        outages.get().ifPresent(outage -> {
            throw new DatabaseFailure(new SQLException(outage.getMessage(), outage));
        });
    }

    /** The result of the work, once it has been committed. */
    public <T> T transaction(Function<Sql, T> work) {
        requireUp();
        try (Connection connection = connections.getConnection()) {
            return new Sql(connection).transaction(work);
        } catch (SQLException failure) {
            throw new DatabaseFailure(failure);
        }
    }

    /** As {@link #transaction}, for work that only reads, and must see one moment in all of its statements. */
    public <T> T snapshot(Function<Sql, T> work) {
        return transaction(sql -> {
            sql.update("set transaction isolation level repeatable read, read only");
            return work.apply(sql);
        });
    }

    /** @throws DatabaseFailure unless it answers now */
    public void ping() {
        run(sql -> sql.update("select 1"));
    }

    public void run(Consumer<Sql> work) {
        transaction(sql -> {
            work.accept(sql);
            return true;
        });
    }
}
