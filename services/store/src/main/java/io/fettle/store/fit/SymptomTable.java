package io.fettle.store.fit;

import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.fit.SymptomEvidence;
import io.fettle.domain.usage.AssetFacts;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.SampleTable;
import io.fettle.store.asset.StepTable;
import io.fettle.store.asset.TrackTable;
import java.util.ArrayList;
import java.util.List;

/** Reads what a class's assets say of its symptoms, one asset at a time. Its statements must see one snapshot. */
public record SymptomTable(Sql sql) {
    /** With more than these, it reads a fixed share of the assets. */
    private static final int MOST_SAMPLES = 1_000_000;

    private static final int MOST_SAMPLES_AN_ASSET = 50_000;
    private static final int MOST_STEPS_AN_ASSET = 200_000;
    private static final int MOST_ASSETS = 20_000;

    /** The samples are counted on about this many assets. */
    private static final int COUNTED = 500;

    /** About how many samples the assets of that class, or of that item's class, have. */
    public long samples(AssetClass assetClass) {
        long oneIn = 1 + assets(assetClass) / COUNTED;
        return oneIn
                * sql.count(
                        "select count(*) from sample where asset_id in (select id " + EvidenceTable.ASSETS + ")",
                        assetClass.classId(),
                        (int) oneIn);
    }

    /** @param samples as {@link #samples} gave */
    public SymptomEvidence evidence(AssetClass assetClass, Catalog catalog, long samples) {
        var evidence = new SymptomEvidence(assetClass);
        String meterId = evidence.meterId(catalog);
        int oneIn = (int) (1 + Math.max(samples / MOST_SAMPLES, assets(assetClass) / MOST_ASSETS));
        List<String> assetIds = sql.list(
                "select id " + EvidenceTable.ASSETS + " order by id",
                row -> row.text("id"),
                assetClass.classId(),
                oneIn);
        for (String id : assetIds) {
            for (AssetUsage asset : sql.listReadable(
                    "select state, " + TrackTable.LATEST + " from asset join track on asset_id = id where id = ?",
                    row -> TrackTable.usage(row.json("state", AssetFacts.class), row),
                    id)) {
                List<Step> steps = new ArrayList<>(steps(id, meterId));
                steps.addAll(steps.size() > MOST_STEPS_AN_ASSET ? List.of() : asset.tail(meterId));
                evidence.add(asset, steps, new SampleTable(sql).latest(id, meterId, MOST_SAMPLES_AN_ASSET), catalog);
            }
        }
        return evidence;
    }

    private long assets(AssetClass assetClass) {
        return sql.count("select count(*) from asset where ? = any(class_ids)", assetClass.classId());
    }

    private List<Step> steps(String assetId, String meterId) {
        return sql.list(
                "select " + StepTable.COLUMNS + " from " + StepTable.onMeter(meterId)
                        + " and asset_id = ? and number <= " + MOST_STEPS_AN_ASSET + " order by number",
                StepTable::read,
                meterId,
                assetId);
    }
}
