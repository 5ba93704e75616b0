package io.fettle.gateway.upload;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.imports.files.AssetDirectory;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.Classes;
import jakarta.inject.Singleton;
import java.util.List;

/** The classes and assets that an uploaded file is read against. */
@Singleton
public class KnownFleet {
    private final Database database;
    private final Classes classes;

    KnownFleet(Database database, Classes classes) {
        this.database = database;
        this.classes = classes;
    }

    public List<String> classIds() {
        return classes.catalog().classes().keySet().stream().sorted().toList();
    }

    public AssetDirectory now() {
        List<AssetDirectory.Asset> assets = database.transaction(sql -> sql.list(
                "select id, class_id, depot, state ->> 'name' as name from asset where status <> ?",
                row -> new AssetDirectory.Asset(
                        row.text("id"),
                        row.optionalText("class_id").orElse(null),
                        row.optionalText("name").orElse(null),
                        row.optionalText("depot").orElse(null)),
                AssetStatus.WAITING));
        return new AssetDirectory(
                classes.catalog().classes().values().stream()
                        .map(it -> new AssetDirectory.ClassFacts(
                                it.id(),
                                it.spec().usageUnit(),
                                it.spec().currency(),
                                it.spec().timeZone(),
                                it.spec().usagePerDay())),
                assets.stream());
    }
}
