package io.fettle.platform.assetclass;

import io.fettle.platform.database.Sql;
import java.util.Map;

/**
 * Keeps a {@link Catalog} in step with the database. Reading on from the last sequence number is safe here, because
 * class edits hold {@link AdvisoryLock#CLASSES} and so commit in that order.
 */
public final class CatalogCache {
    private Catalog catalog = new Catalog(Map.of());
    private long lastSeq;

    public synchronized Catalog current(Sql sql) {
        sql.forEach(
                "select seq, class_id, created_at, spec from class_version where seq > ? order by seq",
                row -> {
                    var version = new AssetClass.Version(row.instant("created_at"), row.json("spec", ClassSpec.class));
                    catalog = catalog.with(row.text("class_id"), version);
                    lastSeq = row.number("seq");
                },
                lastSeq);
        return catalog;
    }
}
