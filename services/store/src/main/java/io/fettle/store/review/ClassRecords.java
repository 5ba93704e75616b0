package io.fettle.store.review;

import io.fettle.common.list.Parts;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.price.ClassBills;
import io.fettle.domain.review.ReviewedAsset;
import io.fettle.domain.usage.AssetFacts;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.StepTable;
import io.fettle.store.asset.TrackTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads the histories of a class's assets. They come in an order that is as good as random and always the same, so what fits within a limit is a
 * fixed sample. Its statements must see one snapshot.
 */
public record ClassRecords(Sql sql, AssetClass owner) {
    /** About 100 MiB. */
    private static final int MOST_STEPS = 500_000;

    private static final int MOST_BILLS = 60_000;
    private static final int MOST_ASSETS = 20_000;
    private static final int ASSETS_AT_ONCE = 50;

    /** An asset's later steps are left out, so that no single one can fill the memory. */
    private static final int MOST_STEPS_AN_ASSET = 200_000;

    private static final String ASSETS = "from asset where ? = any(class_ids) and state is not null";

    /** @param ofAssets how many the class has */
    public record Histories(List<ReviewedAsset> assets, int ofAssets) {}

    public ClassBills bills() {
        var bills = new ClassBills(owner);
        List<String> kinds = Step.Kind.BILLED.stream().map(PublicName::of).toList();
        int read = 0;
        for (List<String> some : Parts.of(assetIds(), 4 * ASSETS_AT_ONCE)) {
            Map<String, List<Step>> steps = new TreeMap<>();
            sql.forEach(
                    "select " + StepTable.BILLED_COLUMNS
                            + " from step where asset_id = any(?) and kind || '' = any(?) and number <= ? order by asset_id, number",
                    row -> steps.computeIfAbsent(row.text("asset_id"), id -> new ArrayList<>())
                            .add(StepTable.readBilled(row)),
                    some,
                    kinds,
                    MOST_STEPS_AN_ASSET);
            steps.values().forEach(bills::add);
            read += steps.values().stream().mapToInt(List::size).sum();
            if (read >= MOST_BILLS) {
                break;
            }
        }
        return bills;
    }

    public Histories histories() {
        List<String> meters = Stream.concat(
                        Stream.of(MeterSpec.MAIN),
                        owner.spec().allItems().stream().map(ItemSpec::meterId))
                .distinct()
                .toList();
        List<ReviewedAsset> assets = new ArrayList<>();
        long read = 0;
        for (List<String> some : Parts.of(assetIds(), ASSETS_AT_ONCE)) {
            for (AssetUsage asset : usages(some)) {
                read += asset.facts().steps().count() * (long) meters.size();
                if (read > MOST_STEPS && !assets.isEmpty()) {
                    return new Histories(assets, count());
                }
                assets.add(history(asset, meters));
            }
        }
        return new Histories(assets, count());
    }

    private int count() {
        return (int) sql.count("select count(*) " + ASSETS, owner.id());
    }

    private List<String> assetIds() {
        return sql.list(
                "select id " + ASSETS + " order by hashtext(id), id limit ?",
                row -> row.text("id"),
                owner.id(),
                MOST_ASSETS);
    }

    private List<AssetUsage> usages(List<String> assetIds) {
        return sql.listReadable(
                "select state, " + TrackTable.LATEST
                        + " from asset join track on asset_id = id where id = any(?) order by hashtext(id), id",
                row -> TrackTable.usage(row.json("state", AssetFacts.class), row),
                assetIds);
    }

    private ReviewedAsset history(AssetUsage asset, List<String> meters) {
        Map<String, List<Step>> byMeter = new HashMap<>();
        for (String meter : meters) {
            boolean main = meter.equals(MeterSpec.MAIN);
            List<Step> steps = new ArrayList<>(sql.list(
                    "select " + (main ? StepTable.BILLED_COLUMNS : StepTable.COLUMNS) + " from "
                            + StepTable.onMeter(meter) + " and asset_id = ? and number <= ? order by number",
                    main ? StepTable::readBilled : StepTable::read,
                    meter,
                    asset.facts().id(),
                    MOST_STEPS_AN_ASSET));
            List<Step> tail = asset.tail(meter);
            if (!tail.isEmpty() && tail.get(0).number() == steps.size()) {
                steps.addAll(tail);
            }
            byMeter.put(meter, steps);
        }
        return new ReviewedAsset(
                byMeter,
                owner.programme().clocks().stream()
                        .filter(it -> !asset.facts().itemLog().has(it, owner.programme()))
                        .map(ItemClock::id)
                        .collect(Collectors.toSet()));
    }
}
