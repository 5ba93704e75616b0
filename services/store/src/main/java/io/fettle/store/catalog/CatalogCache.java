package io.fettle.store.catalog;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.model.policy.Costs;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.util.Map;

/**
 * Keeps a {@link Catalog} in step with the database. Reading on from the last sequence numbers is safe here, because
 * class edits, adoptions and followed costs hold {@link AdvisoryLock#CLASSES} and so commit in that order.
 */
public final class CatalogCache implements CatalogSource {
    private Catalog catalog = new Catalog(Map.of());
    private long lastVersion;
    private long lastAdoption;
    private long lastCosts;
    private long lastRemoval;

    /** One statement, so that no adoption is seen before its class. A removal deletes its rows, so any that are left are of a later class. */
    @Override
    public synchronized Catalog current(Sql sql) {
        sql.forEach("""
                select 1 as part, seq, class_id, created_at, spec, null as lesson, false as pinned
                from class_version where seq > ?
                union all
                select 2, seq, adoption.class_id, at, null, lesson, pinned
                from adoption left join class_fit on class_fit.class_id = adoption.class_id and number = fit
                where seq > ?
                union all
                select 3, seq, class_id, null, costs, null, null
                from followed_cost where seq > ?
                union all
                select 0, seq, class_id, null, null, null, null
                from class_removal where seq > ?
                order by part, seq
                """, this::take, lastVersion, lastAdoption, lastCosts, lastRemoval);
        return catalog;
    }

    private void take(Row row) {
        String classId = row.text("class_id");
        long part = row.number("part");
        if (part == 0) {
            catalog = catalog.without(classId);
            lastRemoval = row.number("seq");
        } else if (part == 3) {
            catalog = catalog.with(catalog.get(classId).following(row.json("spec", Costs.class)));
            lastCosts = row.number("seq");
        } else if (part == 2) {
            catalog = catalog.with(
                    catalog.get(classId).using(row.optionalJson("lesson", FittedLaw.class), row.truth("pinned")));
            lastAdoption = row.number("seq");
        } else {
            catalog = catalog.with(
                    classId, new AssetClass.Version(row.instant("created_at"), row.json("spec", ClassSpec.class)));
            lastVersion = row.number("seq");
        }
    }
}
