package io.fettle.store.fit;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.fit.Evidence;
import io.fettle.domain.usage.StepSummary;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.StepTable;
import io.fettle.store.asset.TrackTable;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a class's evidence. Its statements must see one snapshot. */
public record EvidenceTable(Sql sql) {
    /** A fit holds its steps in memory. With more than these, it takes a fixed share of the assets. */
    private static final int MOST_STEPS = 2_000_000;

    /** A share of the assets would not bound one with this many, so its history counts only so far. */
    private static final int MOST_STEPS_AN_ASSET = 200_000;

    private static final String ASSETS =
            "from asset join track on track.asset_id = id where ? = any(asset.class_ids) and state is not null and not exists (select from wear where wear.asset_id = id and wear.problem is not null) and hashtext(id) % ? = 0";

    private record Extent(Evidence.Dates dates, long steps) {}

    public Evidence of(AssetClass assetClass, Instant now) {
        Extent extent = sql.one(
                """
                select count(*), max(time) filter (where kind in ('failure', 'major-failure', 'pm', 'replacement')) as last_work,
                       min(time) filter (where watched and (kind = 'major-failure' or kind = 'failure' and ?)) as first_failure
                from step where class_id = ? and asset_id in (select id from asset where ? = any(class_ids)) and number <= ?
                """,
                row -> new Extent(
                        new Evidence.Dates(
                                row.optionalInstant("first_failure"),
                                row.optionalInstant("last_work").orElse(now)),
                        row.number("count")),
                !assetClass.spec().policy().ignoresMinorFailures(),
                assetClass.id(),
                assetClass.id(),
                MOST_STEPS_AN_ASSET);
        int oneIn = (int) (1 + extent.steps() / MOST_STEPS);
        Map<String, List<Step>> tails = new HashMap<>();
        sql.forEach(
                "select id, class_id, state -> 'steps' as steps, " + TrackTable.LATEST + " " + ASSETS,
                row -> tails.put(
                        row.text("id"),
                        row.json("steps", StepSummary.class).tail(row.text("class_id"), TrackTable.latest(row))),
                assetClass.id(),
                oneIn);
        var gatherer = new Evidence.Gatherer(assetClass, extent.dates(), now);
        sql.forEach(
                "select " + StepTable.COLUMNS + " from step where asset_id in (select id " + ASSETS + ") and number <= "
                        + MOST_STEPS_AN_ASSET + " order by asset_id, number",
                row -> {
                    Step step = StepTable.read(row);
                    List<Step> tail = requireNonNull(tails.get(row.text("asset_id")));
                    if (step.number() == 0) {
                        gatherer.nextAsset(row.text("asset_id"));
                    }
                    gatherer.add(step);
                    if (step.number() + 1 == tail.get(0).number()) {
                        gatherer.close(tail);
                    }
                },
                assetClass.id(),
                oneIn);
        return gatherer.evidence();
    }
}
