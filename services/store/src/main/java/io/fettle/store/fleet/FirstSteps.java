package io.fettle.store.fleet;

import io.fettle.domain.asset.Step;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.StepTable;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** Where assets' histories begin. */
public record FirstSteps(Sql sql) {
    /** By asset. */
    public Map<String, Step> of(Collection<String> assetIds) {
        Map<String, Step> steps = new HashMap<>();
        sql.forEach(
                "select " + StepTable.COLUMNS + " from step where asset_id = any(?) and number = 0",
                row -> steps.put(row.text("asset_id"), StepTable.read(row)),
                assetIds);
        return steps;
    }
}
