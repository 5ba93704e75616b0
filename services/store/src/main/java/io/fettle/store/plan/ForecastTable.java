package io.fettle.store.plan;

import io.fettle.domain.forecast.ForecastBasis;
import io.fettle.domain.forecast.Forecasting;
import io.fettle.domain.forecast.TallyFormat;
import io.fettle.domain.plan.Plan;
import io.fettle.model.forecast.Tallies;
import io.fettle.model.forecast.Tally;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The set-based statements on forecasts. */
public record ForecastTable(Sql sql) {
    /** @param readable its basis, unless that is damaged */
    public record Stored(Optional<ForecastBasis> readable, long revision, Optional<Instant> reviewAt) {
        public ForecastBasis basis(Plan plan) {
            return readable.orElseGet(() -> ForecastBasis.lost(revision, plan));
        }
    }

    /** The item and the lessee are empty for all of them. */
    private record Part(Forecasting.Made made, String item, String lessee, Tally tally) {
        boolean isWhole() {
            return item.isEmpty() && lessee.isEmpty();
        }

        ForecastBasis.Announced announced() {
            return made.basis().announced();
        }
    }

    public Map<String, Stored> read(Collection<String> assetIds) {
        if (assetIds.isEmpty()) {
            return Map.of();
        }
        Map<String, Stored> stored = new HashMap<>();
        sql.forEach(
                "select asset_id, basis, revision, review_at from forecast where asset_id = any(?) and lessee = '' and item = ''",
                row -> stored.put(
                        row.text("asset_id"),
                        new Stored(
                                row.readableJson("basis", ForecastBasis.class),
                                row.number("revision"),
                                row.optionalInstant("review_at"))),
                assetIds);
        return stored;
    }

    public void store(List<Forecasting.Made> forecasts) {
        if (forecasts.isEmpty()) {
            return;
        }
        List<Part> parts = new ArrayList<>();
        for (Forecasting.Made made : forecasts) {
            addParts(made, "", made.tallies(), parts);
            made.byItem().forEach((item, tallies) -> addParts(made, item, tallies, parts));
        }
        sql.update("delete from forecast where asset_id = any(?)", Sql.column(forecasts, Forecasting.Made::assetId));
        new BulkStatement<Part>(
                        sql,
                        """
  insert into forecast (asset_id, item, lessee, class_id, depot, standing, made_at, first_month, review_at, revision, basis, parted, figures, later)
  select * from unnest(?, ?, ?, ?, ?, ?, ?::timestamptz[], ?::integer[], ?::timestamptz[], ?::bigint[], ?::json[], ?::boolean[], ?::bytea[], ?::bytea[])
  """,
                        it -> it.made().assetId(),
                        Part::item,
                        Part::lessee,
                        it -> it.announced().terms().classId(),
                        it -> it.announced().depot(),
                        it -> it.announced().standing(),
                        it -> it.made().horizon().startOf(0),
                        it -> TallyFormat.numberOf(it.made().horizon().firstMonth()),
                        it -> it.isWhole() ? it.made().reviewAt() : null,
                        it -> it.announced().revision(),
                        it -> it.isWhole() ? it.made().basis() : null,
                        it -> it.lessee().isEmpty()
                                && !it.made()
                                        .byItem()
                                        .getOrDefault(it.item(), it.made().tallies())
                                        .byLessee()
                                        .isEmpty(),
                        BulkStatement.<Part>binary(it -> TallyFormat.write(it.tally(), 0, TallyFormat.NEAR_MONTHS)),
                        BulkStatement.<Part>binary(it ->
                                TallyFormat.write(it.tally(), TallyFormat.NEAR_MONTHS, TallyFormat.STORED_MONTHS)))
                .sendAll(parts);
    }

    private static void addParts(Forecasting.Made made, String item, Tallies tallies, List<Part> parts) {
        parts.add(new Part(made, item, "", tallies.whole()));
        tallies.byLessee().forEach((lessee, tally) -> parts.add(new Part(made, item, lessee, tally)));
    }

    /** Marks those that time alone may have changed. */
    public void markForReview(Instant now) {
        StaleMarks.PLANNER.addUnmarked(sql, Lane.FORECAST, "select asset_id from forecast where review_at <= ?", now);
    }
}
