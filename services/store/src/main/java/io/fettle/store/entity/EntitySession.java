package io.fettle.store.entity;

import io.fettle.platform.database.Sql;
import io.fettle.store.queue.AdvisoryLock;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hibernate.StatelessSession;

/** The entities of one transaction. Each write is sent at once, and so keeps its place among the plain statements. */
public final class EntitySession {
    private final Sql sql;
    private final StatelessSession session;
    private final Set<Object> loaded = Collections.newSetFromMap(new IdentityHashMap<>());

    EntitySession(Sql sql, StatelessSession session) {
        this.sql = sql;
        this.session = session;
    }

    public Sql sql() {
        return sql;
    }

    public <R> Optional<R> find(Class<R> type, Object id) {
        return Optional.ofNullable(session.get(type, id));
    }

    /** @param query in HQL, with the one parameter {@code ?1} */
    public <R> List<R> list(Class<R> type, String query, Object parameter, int most) {
        return session.createSelectionQuery(query, type)
                .setParameter(1, parameter)
                .setMaxResults(most)
                .getResultList();
    }

    /** Keeps out other edits under that key until the transaction ends. Unlike a row's lock, it covers a row that is yet to be made. */
    public void lock(Class<?> type, Object key) {
        AdvisoryLock.EDITS.takeEach(sql, List.of(type.getSimpleName() + " " + key));
    }

    /** Locks the entity, and reads it for {@link #save}. */
    public <R> Optional<R> edit(Class<R> type, Object id) {
        lock(type, id);
        Optional<R> row = find(type, id);
        row.ifPresent(loaded::add);
        return row;
    }

    /** Updates an entity that {@link #edit} gave, in all of its mapped columns, and inserts any other. */
    public void save(Object row) {
        if (loaded.contains(row)) {
            session.update(row);
        } else {
            session.insert(row);
        }
    }

    /** Answers whether there was one. */
    public boolean delete(Class<?> type, Object id) {
        Optional<?> row = edit(type, id);
        row.ifPresent(session::delete);
        return row.isPresent();
    }
}
