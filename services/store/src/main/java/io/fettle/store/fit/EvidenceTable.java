package io.fettle.store.fit;

import static java.util.Objects.requireNonNull;

import io.fettle.common.list.Parts;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.fit.Evidence;
import io.fettle.domain.fit.ItemEvidence;
import io.fettle.domain.usage.AssetFacts;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.usage.StepSummary;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.StepTable;
import io.fettle.store.asset.TrackTable;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a class's evidence. Its statements must see one snapshot. */
public record EvidenceTable(Sql sql) {
    /** A fit holds its steps in memory. With more than these, it takes a fixed share of the assets. */
    private static final int MOST_STEPS = 2_000_000;

    /** A share of the assets would not bound one with this many, so its history counts only so far. */
    private static final int MOST_STEPS_AN_ASSET = 200_000;

    private static final int ASSETS_AT_ONCE = 1000;

    static final String ASSETS =
            "from asset join track on track.asset_id = id where ? = any(asset.class_ids) and state is not null and not exists (select from wear where wear.asset_id = id and wear.problem is not null) and hashtext(id) % ? = 0";

    private record Extent(Evidence.Dates dates, long steps) {}

    /** Of a class, or of one of its items. */
    public Evidence of(AssetClass assetClass, Catalog catalog, Instant now) {
        List<ItemClock> clocks = ItemEvidence.clocksOf(assetClass, catalog);
        List<String> names = catalog.get(assetClass.classId()).programme().byName().entrySet().stream()
                .filter(it -> it.getValue().size() == 1 && it.getValue().get(0).isAmong(clocks))
                .map(Map.Entry::getKey)
                .toList();
        Extent extent = sql.one(
                """
                select count(*), count(*) filter (where work) as works, min(time) filter (where work) as first_work,
                       max(time) filter (where work) as last_work,
                       min(time) filter (where case when ? then watched and item is null else item = any(?) end
                           and (kind = 'major-failure' or kind = 'failure' and ?)) as first_failure
                from step, lateral (select kind = any(?) as work) as it
                where class_id = ? and asset_id in (select id from asset where ? = any(class_ids)) and number <= ?
                """,
                row -> new Extent(
                        new Evidence.Dates(
                                row.optionalInstant("first_failure"),
                                row.optionalInstant("first_work").orElse(now),
                                row.optionalInstant("last_work").orElse(now),
                                row.number("works")),
                        row.number("count")),
                assetClass.itemId() == null,
                names,
                !assetClass.spec().policy().ignoresMinorFailures(),
                Step.Kind.WORK.stream().map(PublicName::of).toList(),
                assetClass.classId(),
                assetClass.classId(),
                MOST_STEPS_AN_ASSET);
        int oneIn = (int) (1 + extent.steps() * Math.max(1, clocks.size()) / MOST_STEPS);
        Evidence steps = assetClass.itemId() == null
                ? ofMachines(assetClass, extent.dates(), oneIn, now)
                : ofItem(new ItemEvidence(assetClass, catalog, extent.dates(), now), assetClass.classId(), oneIn);
        return steps.with(new ClosedOrders(sql).of(assetClass, catalog));
    }

    /** It holds one asset's steps at a time, since each position goes through them. */
    private Evidence ofItem(ItemEvidence evidence, String classId, int oneIn) {
        List<String> assetIds = sql.list("select id " + ASSETS + " order by id", row -> row.text("id"), classId, oneIn);
        for (List<String> some : Parts.of(assetIds, ASSETS_AT_ONCE)) {
            Map<String, AssetUsage> assets = new HashMap<>();
            sql.listReadable(
                            "select state, " + TrackTable.LATEST
                                    + " from asset join track on asset_id = id where id = any(?)",
                            row -> TrackTable.usage(row.json("state", AssetFacts.class), row),
                            some)
                    .forEach(it -> assets.put(it.facts().id(), it));
            Deque<AssetUsage> reading = new ArrayDeque<>();
            List<Step> steps = new ArrayList<>();
            Runnable handOn = () -> {
                Optional.ofNullable(reading.poll()).ifPresent(asset -> evidence.add(asset, steps));
                steps.clear();
            };
            sql.forEach(
                    "select " + StepTable.COLUMNS + " from "
                            + StepTable.onMeter(evidence.meterId()) + " and asset_id = any(?) and number <= "
                            + MOST_STEPS_AN_ASSET
                            + " order by asset_id, number",
                    row -> {
                        Step step = StepTable.read(row);
                        if (step.number() == 0) {
                            handOn.run();
                            reading.add(requireNonNull(assets.get(row.text("asset_id"))));
                        }
                        steps.add(step);
                    },
                    evidence.meterId(),
                    assets.keySet());
            handOn.run();
        }
        return evidence.evidence();
    }

    private Evidence ofMachines(AssetClass assetClass, Evidence.Dates dates, int oneIn, Instant now) {
        Map<String, List<Step>> tails = new HashMap<>();
        sql.forEach(
                "select id, class_id, state -> 'steps' as steps, " + TrackTable.LATEST + " " + ASSETS,
                row -> tails.put(
                        row.text("id"),
                        row.json("steps", StepSummary.class).tail(row.text("class_id"), TrackTable.latest(row))),
                assetClass.id(),
                oneIn);
        var gatherer = new Evidence.Gatherer(assetClass, dates, now);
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
