package io.fettle.gateway.upload;

import io.fettle.gateway.assets.Lessees;
import io.fettle.imports.files.AssetDirectory;
import io.fettle.imports.files.KnownHires;
import io.fettle.imports.items.ItemNames;
import io.fettle.imports.items.Watched;
import io.fettle.platform.database.Database;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.Classes;
import jakarta.inject.Singleton;
import java.util.List;

/** The classes and assets that an uploaded file is read against. */
@Singleton
public record KnownFleet(Database database, Classes classes) {

    public List<String> classIds() {
        return classes.catalog().classes().keySet().stream().sorted().toList();
    }

    public AssetDirectory now() {
        List<AssetSearch.Named> assets = database.transaction(sql -> new AssetSearch(sql).names());
        return new AssetDirectory(
                classes.catalog().classes().values().stream()
                        .map(it -> new AssetDirectory.ClassFacts(
                                it.id(),
                                it.spec().usageUnit(),
                                it.spec().currency(),
                                it.spec().timeZone(),
                                it.spec().usagePerDay(),
                                it.spec().otherMeters(),
                                it.spec().allItems().stream()
                                        .map(ItemNames.Item::of)
                                        .toList(),
                                Watched.of(it.spec().condition()))),
                assets.stream().map(it -> new AssetDirectory.Asset(it.id(), it.classId(), it.name(), it.depot())),
                this::hires);
    }

    private KnownHires hires() {
        return new KnownHires(
                Lessees.of(database),
                database.transaction(sql -> new AssetSearch(sql).hired()).stream()
                        .map(it -> new KnownHires.OfAsset(it.id(), it.mission(), it.bookings())));
    }
}
