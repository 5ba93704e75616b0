package io.fettle.gateway.store;

import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.view.LeasedAsset;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** Reads what a lessee may see. */
@Singleton
public class LeasedAssets {

    private final Database database;
    private final CatalogCache classes = new CatalogCache();

    LeasedAssets(Database database) {
        this.database = database;
    }

    /** The listing only narrows the search. The asset's own state decides, as the listing can be a moment behind. */
    public Page<LeasedAsset> page(String lessee, Paging paging) {
        List<LeasedAsset> assets = database.snapshot(sql -> {
            Catalog catalog = classes.current(sql);
            List<LeasedAsset> found = new ArrayList<>();
            sql.forEachLarge(
                    """
    select asset.state, plan.document from listing join asset on asset.id = listing.asset_id left join plan using (asset_id)
    where listing.lessee = ? and asset_id > ? and asset.state -> 'mission' ->> 'lessee' = ? order by asset_id limit ?
    """,
                    row -> row.readableJson("state", TrackedAsset.class)
                            .flatMap(asset -> LeasedAsset.of(
                                    lessee, asset, asset.specIn(catalog), row.readableJson("document", Plan.class)))
                            .ifPresent(found::add),
                    lessee,
                    paging.afterId(),
                    lessee,
                    paging.rowsWanted());
            return found;
        });
        return paging.page(assets, it -> Paging.Cursor.of(it.id()), it -> it);
    }
}
