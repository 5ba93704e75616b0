package io.fettle.store.entity;

import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.paging.Paging;
import jakarta.inject.Singleton;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.hibernate.SessionFactory;
import org.hibernate.StatelessSession;

/** Runs transactions that use entities. Hibernate works on the connection of {@link Sql}, so the two commit together. */
@Singleton
public record Entities(Database database, SessionFactory hibernate) {
    public <T> T transaction(Function<EntitySession, T> work) {
        return database.transaction(sql -> {
            try (StatelessSession session = hibernate
                    .withStatelessOptions()
                    .connection(sql.connection())
                    .openStatelessSession()) {
                return work.apply(new EntitySession(sql, session));
            } catch (PersistenceException failure) {
                SQLException cause = ExceptionUtils.throwableOfType(failure, SQLException.class);
                throw cause == null ? failure : new DatabaseFailure(cause);
            }
        });
    }

    /** The rows of a page, and one more. The query is in HQL, and its parameter {@code ?1} is the key that they follow. */
    public <R> List<R> rowsAfter(Class<R> type, String query, Object key, Paging paging) {
        return transaction(session -> session.list(type, query, key, paging.rowsWanted()));
    }

    public void run(Consumer<EntitySession> work) {
        transaction(session -> {
            work.accept(session);
            return true;
        });
    }
}
