package io.fettle.store.plan;

import io.fettle.domain.plan.EarlierPlan;
import io.fettle.domain.plan.Plan;
import io.fettle.platform.database.Sql;
import java.util.List;
import java.util.Optional;

/** Reads an asset's plans, for people. One that is damaged is passed over. */
public record PlanQueries(Sql sql) {
    public Optional<Plan> current(String assetId) {
        return sql
                .listReadable(
                        "select document from plan where asset_id = ?",
                        row -> row.json("document", Plan.class),
                        assetId)
                .stream()
                .findFirst();
    }

    /** Newest first. */
    public List<EarlierPlan> earlier(String assetId, int most) {
        return sql.listReadable(
                "select document from earlier_plan where asset_id = ? order by revision desc limit ?",
                row -> row.json("document", EarlierPlan.class),
                assetId,
                most);
    }
}
