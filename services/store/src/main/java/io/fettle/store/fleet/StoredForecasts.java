package io.fettle.store.fleet;

import io.fettle.domain.forecast.Standing;
import io.fettle.domain.forecast.TallyFormat;
import io.fettle.model.PublicName;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.postgresql.PGStatement;

/** Streams stored forecasts. It asks for binary rows, since writing and reading hex would take most of the time. */
public final class StoredForecasts {
    private static final int ROWS_IN_MEMORY = 2000;

    /** The driver's name for binary from the first execution on. */
    private static final int ALWAYS_BINARY = -1;

    public interface Reader {
        /** @param madeAt in epoch seconds */
        void take(String classId, Standing standing, int firstMonth, double madeAt, byte[] figures);
    }

    private StoredForecasts() {}

    public static void forEach(Sql sql, Scope scope, int months, Reader reader) {
        Scope.Condition condition = scope.condition("");
        // One made last month has a month that has passed at its start.
        Object[] parameters = condition.after((months + 1) * TallyFormat.BYTES_A_MONTH);
        try (PreparedStatement query = sql.connection()
                .prepareStatement(
                        "select class_id, standing, first_month, date_part('epoch', made_at), substring(figures for ?) from forecast where "
                                + condition.sql())) {
            query.unwrap(PGStatement.class).setPrepareThreshold(ALWAYS_BINARY);
            query.setFetchSize(ROWS_IN_MEMORY);
            for (int i = 0; i < parameters.length; i++) {
                query.setObject(i + 1, parameters[i]);
            }
            Map<String, Standing> standings = new HashMap<>();
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    reader.take(
                            rows.getString(1),
                            standings.computeIfAbsent(
                                    rows.getString(2), name -> PublicName.parse(Standing.class, "standing", name)),
                            rows.getInt(3),
                            rows.getDouble(4),
                            rows.getBytes(5));
                }
            }
        } catch (SQLException failure) {
            throw new DatabaseFailure(failure);
        }
    }
}
