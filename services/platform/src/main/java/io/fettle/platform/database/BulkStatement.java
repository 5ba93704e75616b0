package io.fettle.platform.database;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A statement that takes an array for each column, and its rows so far. Send it whenever it {@link #isFull}, and memory does not
 * depend on how many rows there are, or how large.
 */
public final class BulkStatement<T> {
    private static final int FULL_BYTES = 2 << 20;

    /** What a value takes besides its text, in the heap and in an array's literal. */
    private static final int BYTES_A_VALUE = 16;

    /** A column of type {@code bytea}. */
    public interface Binary<T> extends Sql.Field<T> {
        @Override
        byte @Nullable [] of(T item);
    }

    private record Column<T>(Sql.Field<T> field, List<@Nullable Object> values) {}

    private final Sql sql;
    private final String statement;
    private final List<Column<T>> columns = new ArrayList<>();
    private @Nullable Consumer<Row> returned;
    private long bytes;

    @SafeVarargs
    public BulkStatement(Sql sql, String statement, Sql.Field<T>... fields) {
        this.sql = sql;
        this.statement = statement;
        for (Sql.Field<T> field : fields) {
            columns.add(new Column<>(field, new ArrayList<>()));
        }
    }

    public BulkStatement(Sql sql, String statement, List<Sql.Field<T>> fields) {
        this.sql = sql;
        this.statement = statement;
        fields.forEach(field -> columns.add(new Column<>(field, new ArrayList<>())));
    }

    public static <T> Sql.Field<T> binary(Binary<T> field) {
        return field;
    }

    /** For a statement that returns rows. */
    public BulkStatement<T> returning(Consumer<Row> reader) {
        returned = reader;
        return this;
    }

    public void add(T item) {
        for (Column<T> column : columns) {
            Object value = column.field().of(item);
            if (value instanceof byte[] binary) {
                column.values().add(binary);
                bytes += binary.length;
            } else {
                String text = Sql.text(value);
                column.values().add(text);
                bytes += text == null ? 0 : text.length();
            }
            bytes += BYTES_A_VALUE;
        }
    }

    public boolean isFull() {
        return bytes >= FULL_BYTES;
    }

    /** Runs it on the rows that were added since the last time, if there are any. */
    public void send() {
        if (bytes == 0) {
            return;
        }
        Object[] arrays = columns.stream()
                .map(it -> it.field() instanceof Binary<?> ? it.values().toArray(byte[][]::new) : it.values())
                .toArray();
        if (returned == null) {
            sql.update(statement, arrays);
        } else {
            sql.forEach(statement, returned, arrays);
        }
        columns.forEach(it -> it.values().clear());
        bytes = 0;
    }

    /** Runs it on all of these, in their order, as often as their size needs. */
    public void sendAll(Iterable<T> items) {
        for (T item : items) {
            add(item);
            if (isFull()) {
                send();
            }
        }
        send();
    }
}
