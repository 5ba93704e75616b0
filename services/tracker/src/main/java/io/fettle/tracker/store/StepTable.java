package io.fettle.tracker.store;

import static java.util.Objects.requireNonNullElse;

import io.fettle.platform.asset.Step;
import io.fettle.platform.database.Sql;
import io.fettle.tracker.life.Track;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The set-based statements on steps. */
record StepTable(Sql sql) {
    /** The steps that each asset's track was aged by, in order. */
    Map<String, List<Step>> of(Map<String, Track> tracks) {
        Map<String, List<Step>> steps = new HashMap<>();
        if (!tracks.isEmpty()) {
            sql.forEach(
                    "select " + Step.COLUMNS + """
                     from unnest(?, ?::integer[], ?::integer[]) as wanted (id, first, count)
                    cross join lateral (
                        select * from step where asset_id = wanted.id and number >= first and number < count offset 0) as step
                    order by asset_id, number
                    """,
                    row -> steps.computeIfAbsent(row.text("asset_id"), id -> new ArrayList<>())
                            .add(Step.read(row)),
                    tracks.keySet(),
                    Sql.column(tracks.values(), Track::firstStep),
                    Sql.column(tracks.values(), Track::steps));
        }
        return steps;
    }

    void insert(List<AssetTable.Owned<Step>> owned) {
        if (owned.isEmpty()) {
            return;
        }
        List<Step> steps = owned.stream().map(AssetTable.Owned::item).toList();
        List<Step.Bill> bills = steps.stream()
                .map(it -> requireNonNullElse(it.bill(), new Step.Bill(null, null, null)))
                .toList();
        sql.update(
                "insert into step (" + Step.COLUMNS + """
                , cost, depot, lessee)
                select * from unnest(?, ?::integer[], ?, ?, ?::timestamptz[], ?::float8[], ?::float8[], ?::float8[],
                                     ?::boolean[], ?::json[], ?::float8[], ?, ?)
                """,
                Sql.column(owned, AssetTable.Owned::assetId),
                Sql.column(steps, Step::number),
                Sql.column(steps, Step::kind),
                Sql.column(steps, Step::classId),
                Sql.column(steps, Step::time),
                Sql.column(steps, it -> it.run().until()),
                Sql.column(steps, it -> it.run().severity()),
                Sql.column(steps, it -> it.run().working()),
                Sql.column(steps, it -> it.run().watched()),
                Sql.column(steps, Step::effect),
                Sql.column(bills, Step.Bill::cost),
                Sql.column(bills, Step.Bill::depot),
                Sql.column(bills, Step.Bill::lessee));
    }
}
