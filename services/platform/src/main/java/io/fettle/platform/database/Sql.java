package io.fettle.platform.database;

import io.fettle.common.json.Json;
import io.fettle.common.time.Instants;
import io.fettle.model.PublicName;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Statements within one transaction. A collection travels as one text array, which a statement casts as it needs. */
public record Sql(Connection connection) {
    private static final int ROWS_IN_MEMORY = 5000;
    private static final int LARGE_ROWS_IN_MEMORY = 32;

    /** The result of the work, once it has been committed. The connection must not be in a transaction yet. */
    public <T> T transaction(Function<Sql, T> work) {
        try {
            connection.setAutoCommit(false);
            boolean committed = false;
            try {
                T result = work.apply(this);
                connection.commit();
                committed = true;
                return result;
            } finally {
                if (!connection.isClosed()) {
                    if (!committed) {
                        connection.rollback();
                    }
                    connection.setAutoCommit(true);
                }
            }
        } catch (SQLException failure) {
            throw new DatabaseFailure(failure);
        }
    }

    public int update(String statement, @Nullable Object... parameters) {
        try (PreparedStatement prepared = prepare(statement, parameters)) {
            prepared.execute();
            return prepared.getUpdateCount();
        } catch (SQLException failure) {
            throw new DatabaseFailure(failure);
        }
    }

    public <T> List<T> list(String query, Function<Row, T> reading, @Nullable Object... parameters) {
        List<T> results = new ArrayList<>();
        forEach(query, row -> results.add(reading.apply(row)), parameters);
        return results;
    }

    /** As {@link #list}, for rows that can hold long texts or whole documents. */
    public <T> List<T> listLarge(String query, Function<Row, T> reading, @Nullable Object... parameters) {
        List<T> results = new ArrayList<>();
        forEachLarge(query, row -> results.add(reading.apply(row)), parameters);
        return results;
    }

    /** As {@link #listLarge}, but it passes over the rows that hold a damaged document. */
    public <T> List<T> listReadable(String query, Function<Row, T> reading, @Nullable Object... parameters) {
        List<T> results = new ArrayList<>();
        forEachLarge(
                query,
                row -> UnreadableRow.unlessDamaged(() -> reading.apply(row)).ifPresent(results::add),
                parameters);
        return results;
    }

    public <T> T one(String query, Function<Row, T> reading, @Nullable Object... parameters) {
        return list(query, reading, parameters).get(0);
    }

    /** For a query that gives one row or none. */
    public <T> Optional<T> first(String query, Function<Row, T> reading, @Nullable Object... parameters) {
        return list(query, reading, parameters).stream().findFirst();
    }

    /** For a query that gives one row, with a column named {@code count}. */
    public long count(String query, @Nullable Object... parameters) {
        return one(query, row -> row.number("count"), parameters);
    }

    /** Whether the query has any row. */
    public boolean exists(String query, @Nullable Object... parameters) {
        return one("select exists (" + query + ")", row -> row.truth("exists"), parameters);
    }

    /** Streams the rows through a cursor, so that their number does not matter. */
    public void forEach(String query, Consumer<Row> reading, @Nullable Object... parameters) {
        stream(ROWS_IN_MEMORY, query, reading, parameters);
    }

    /** As {@link #forEach}, for rows that can hold long texts or whole documents. */
    public void forEachLarge(String query, Consumer<Row> reading, @Nullable Object... parameters) {
        stream(LARGE_ROWS_IN_MEMORY, query, reading, parameters);
    }

    private void stream(int fetchSize, String query, Consumer<Row> reading, @Nullable Object[] parameters) {
        try (PreparedStatement prepared = prepare(query, parameters)) {
            prepared.setFetchSize(fetchSize);
            try (ResultSet rows = prepared.executeQuery()) {
                Row row = new Row(rows);
                while (rows.next()) {
                    reading.accept(row);
                }
            }
        } catch (SQLException failure) {
            throw new DatabaseFailure(failure);
        }
    }

    /** For the rest of a transaction that only looks rows up by key. Tables and queues grow faster than their statistics do. */
    public void preferIndexes() {
        update(
                "set local enable_seqscan = off; set local enable_bitmapscan = off; set local enable_hashjoin = off; set local enable_mergejoin = off; set local jit = off");
    }

    /** The database's clock at the start of this transaction, which is the one that queues are stamped with. */
    public Instant startedAt() {
        return one("select now()", row -> row.instant("now"));
    }

    /** One field of every item, as a parameter for {@code unnest}. */
    public static <T> List<@Nullable Object> column(Collection<T> items, Field<T> field) {
        List<@Nullable Object> values = new ArrayList<>(items.size());
        items.forEach(item -> values.add(field.of(item)));
        return values;
    }

    public interface Field<T> {
        @Nullable
        Object of(T item);
    }

    private PreparedStatement prepare(String statement, @Nullable Object[] parameters) throws SQLException {
        PreparedStatement prepared = connection.prepareStatement(statement);
        for (int i = 0; i < parameters.length; i++) {
            Object parameter = parameters[i];
            if (parameter instanceof Collection<?> values) {
                prepared.setArray(
                        i + 1,
                        connection.createArrayOf(
                                "text", values.stream().map(Sql::text).toArray(String[]::new)));
            } else if (parameter instanceof Instant time) {
                prepared.setObject(i + 1, time.truncatedTo(ChronoUnit.MICROS).atOffset(ZoneOffset.UTC));
            } else {
                prepared.setObject(i + 1, parameter instanceof Enum<?> ? text(parameter) : parameter);
            }
        }
        return prepared;
    }

    /** A value as PostgreSQL reads it. */
    public static @Nullable String text(@Nullable Object value) {
        if (value instanceof Enum<?> constant) {
            return PublicName.of(constant);
        }
        if (value instanceof Record) {
            return Json.write(value);
        }
        if (value instanceof Instant time) {
            return time.equals(Instant.MIN)
                    ? "-infinity"
                    : time.equals(Instant.MAX) ? "infinity" : Instants.write(time.truncatedTo(ChronoUnit.MICROS));
        }
        return value == null ? null : value.toString();
    }
}
