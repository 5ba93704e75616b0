package io.fettle.store.catalog;

import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.usage.AssetFacts;
import io.fettle.platform.database.Sql;

/** Where a reader gets the classes from. */
public interface CatalogSource {

    Catalog current(Sql sql);

    /** The classes to fold an asset's wear under: its own as it was when its steps were derived, so that the two agree. */
    default Catalog forSteps(Catalog current, AssetFacts asset) {
        return current.atVersion(asset.classId(), asset.classVersion());
    }
}
