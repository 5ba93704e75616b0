package io.fettle.store.queue;

import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import io.fettle.platform.worker.Worker;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** Passes PostgreSQL's notifications on to workers. They only save time: every worker also polls. */
public final class Wakeups implements AutoCloseable {
    private static final int WAIT_MILLIS = 500;

    private final Database database;
    private final Map<Stage, List<Worker>> workers;
    private final List<Worker> dozers;
    private @Nullable Connection listening;

    /** @param dozers are stirred by any stage's news */
    public Wakeups(Database database, Map<Stage, List<Worker>> workers, List<Worker> dozers) {
        this.database = database;
        this.workers = Map.copyOf(workers);
        this.dozers = List.copyOf(dozers);
    }

    public boolean listen() {
        try {
            Connection connection = listening;
            if (connection == null) {
                connection = database.connections().getConnection();
                listening = connection;
                new Sql(connection).update("listen " + Stage.CHANNEL);
            }
            for (PGNotification notice : connection.unwrap(PGConnection.class).getNotifications(WAIT_MILLIS)) {
                dozers.forEach(Worker::stir);
                workers.forEach((stage, itsWorkers) -> {
                    if (stage.name().equals(notice.getParameter())) {
                        itsWorkers.forEach(Worker::wake);
                    }
                });
            }
            return true;
        } catch (SQLException failure) {
            close();
            throw new DatabaseFailure(failure);
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
    }

    @Override
    public void close() {
        Connection connection = listening;
        listening = null;
        if (connection != null) {
            try (connection) {
                if (connection.isValid(1)) {
                    new Sql(connection).update("unlisten *");
                }
            } catch (SQLException failure) {
                throw new DatabaseFailure(failure);
            }
        }
    }
}
