package io.fettle.store.fleet;

import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.forecast.ClassSum;
import io.fettle.domain.forecast.Standing;
import io.fettle.domain.forecast.StoredTally;
import io.fettle.domain.forecast.TallyFormat;
import io.fettle.domain.plan.YearAhead;
import io.fettle.model.PublicName;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGStatement;

/** Reads stored forecasts, to be added up. */
public record StoredForecasts(Sql sql) {

    private static final int ROWS_IN_MEMORY = 2000;

    /** The driver's name for binary from the first execution on. */
    private static final int ALWAYS_BINARY = -1;

    public record Part(String classId, String item) {}

    /** @param madeAt by the planner's clock */
    public record Year(Instant madeAt, Optional<YearAhead> figures) {}

    /** Streams them, each with its class. It asks for binary rows, since writing and reading hex would take most of the time. */
    public void forEach(Scope scope, int months, BiConsumer<String, StoredTally> reader) {
        forEach(scope.onForecasts(), months, (part, tally) -> reader.accept(part.classId(), tally));
    }

    /** The same for each item's part. */
    public void forEachItem(Scope scope, int months, BiConsumer<Part, StoredTally> reader) {
        forEach(scope.onItemForecasts(), months, reader);
    }

    private void forEach(Scope.Condition condition, int months, BiConsumer<Part, StoredTally> reader) {
        // One made last month has a month that has passed at its start.
        String later = months + 1 > TallyFormat.NEAR_MONTHS ? "later" : "null::bytea";
        try (PreparedStatement query = sql.connection()
                .prepareStatement("select class_id, standing, first_month, date_part('epoch', made_at), figures, "
                        + later + ", item from forecast where " + condition.sql())) {
            query.unwrap(PGStatement.class).setPrepareThreshold(ALWAYS_BINARY);
            query.setFetchSize(ROWS_IN_MEMORY);
            for (int i = 0; i < condition.values().size(); i++) {
                query.setObject(i + 1, condition.values().get(i));
            }
            Map<String, Standing> standings = new HashMap<>();
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    Standing standing = standings.computeIfAbsent(
                            rows.getString(2), name -> PublicName.parse(Standing.class, "standing", name));
                    reader.accept(
                            new Part(rows.getString(1), rows.getString(7)),
                            new StoredTally(
                                    standing, rows.getInt(3), rows.getDouble(4), rows.getBytes(5), rows.getBytes(6)));
                }
            }
        } catch (SQLException failure) {
            throw new DatabaseFailure(failure);
        }
    }

    /** By asset: its year ahead, or the part of it that falls to that lessee. */
    public Map<String, Year> years(Collection<String> assetIds, @Nullable String lessee, Catalog catalog, Instant now) {
        Scope.Condition condition = new Scope(null, null, lessee, null).onForecasts();
        Map<String, Year> years = new HashMap<>();
        sql.forEach(
                "select asset_id, class_id, standing, first_month, made_at, figures from forecast where asset_id = any(?) and "
                        + condition.sql(),
                row -> {
                    Instant madeAt = row.instant("made_at");
                    var stored = new StoredTally(
                            row.constant("standing", Standing.class),
                            (int) row.number("first_month"),
                            madeAt.toEpochMilli() / 1e3,
                            row.bytes("figures"),
                            null);
                    years.put(
                            row.text("asset_id"),
                            new Year(
                                    madeAt,
                                    catalog.find(row.text("class_id"))
                                            .flatMap(it -> ClassSum.yearAhead(it, stored, now))));
                },
                condition.after(assetIds));
        return years;
    }
}
