package io.fettle.platform.database;

import io.fettle.model.PublicName;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The current row of a query. */
public final class Row {
    private interface Reading<T> {
        @Nullable
        T from(ResultSet rows) throws SQLException;
    }

    private final ResultSet rows;

    Row(ResultSet rows) {
        this.rows = rows;
    }

    public Optional<String> optionalText(String column) {
        return read(it -> it.getString(column));
    }

    public String text(String column) {
        return optionalText(column).orElseThrow();
    }

    public UUID uuid(String column) {
        return UUID.fromString(text(column));
    }

    public List<String> texts(String column) {
        return read(it -> List.of((String[]) it.getArray(column).getArray())).orElseThrow();
    }

    public long number(String column) {
        return read(it -> it.getLong(column)).orElseThrow();
    }

    public double real(String column) {
        return read(it -> it.getDouble(column)).orElseThrow();
    }

    public Optional<Double> optionalReal(String column) {
        return read(it -> it.getObject(column, Double.class));
    }

    public byte[] bytes(String column) {
        return optionalBytes(column).orElseThrow();
    }

    public Optional<byte[]> optionalBytes(String column) {
        return read(it -> it.getBytes(column));
    }

    public List<Long> numbers(String column) {
        return read(it -> List.of((Long[]) it.getArray(column).getArray())).orElseThrow();
    }

    public boolean truth(String column) {
        return read(it -> it.getBoolean(column)).orElseThrow();
    }

    public Optional<Instant> optionalInstant(String column) {
        return read(it -> it.getObject(column, OffsetDateTime.class)).map(OffsetDateTime::toInstant);
    }

    public Instant instant(String column) {
        return optionalInstant(column).orElseThrow();
    }

    public <E extends Enum<E>> E constant(String column, Class<E> type) {
        return PublicName.parse(type, column, text(column));
    }

    public <T> Optional<T> optionalJson(String column, Class<T> type) {
        return optionalText(column).map(json -> UnreadableRow.parse(json, type));
    }

    /** Empty too where the document is damaged. */
    public <T> Optional<T> readableJson(String column, Class<T> type) {
        return UnreadableRow.unlessDamaged(() -> optionalJson(column, type)).flatMap(it -> it);
    }

    public <T> T json(String column, Class<T> type) {
        return optionalJson(column, type).orElseThrow();
    }

    private <T> Optional<T> read(Reading<T> reading) {
        try {
            return Optional.ofNullable(reading.from(rows));
        } catch (SQLException failure) {
            throw new DatabaseFailure(failure);
        }
    }
}
