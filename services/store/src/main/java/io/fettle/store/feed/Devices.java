package io.fettle.store.feed;

import io.fettle.domain.feed.Device;

import io.fettle.common.json.Json;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.feed.Reading;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Row;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Reads a feed's devices. */
@Singleton
public class Devices {
    /** Joins the asset that takes a device's readings, once that has a class and so a unit. */
    public static final String ITS_ASSET =
            "asset on asset.id = coalesce(device.asset_id, device.id) and asset.class_id is not null and not device.ignored";

    public static final String STATE =
            "case when ignored then 'ignored' when coalesce(device.asset_id, asset.id) is null then 'unmatched' else 'matched' end";

    /** A name stands for an asset only if no other device of the feed has a claim to it. */
    private static final String QUERY = """
            select device.id, name, seen_at, held, %s as state, coalesce(device.asset_id, asset.id) as asset_id, asset.class_id,
                array(select value from jsonb_each_text(latest) order by key) as latest,
                exists (select from asset where id = device.name and class_id is not null) as names_an_asset,
                exists (select from feed_device as other where feed_id = device.feed_id and id <> device.id
                    and device.name in (other.name, other.asset_id, other.id)) as name_is_shared
            from feed_device as device left join %s
            where feed_id = ?
            """.formatted(STATE, ITS_ASSET);

    private final Database database;
    private final CatalogCache classes = new CatalogCache();

    public Devices(Database database) {
        this.database = database;
    }

    public Page<Device> list(String feedId, Optional<Device.State> state, Paging paging) {
        return paging.page(
                read(
                        "and device.id > ? and " + STATE + " = any(?) order by device.id limit ?",
                        feedId,
                        paging.afterId(),
                        state.map(List::of).orElse(List.of(Device.State.values())),
                        paging.rowsWanted()),
                it -> Paging.Cursor.of(it.id()),
                it -> it);
    }

    public Optional<Device> find(String feedId, String id) {
        return read("and device.id = ?", feedId, id).stream().findFirst();
    }

    private List<Device> read(String condition, Object... parameters) {
        return database.transaction(sql -> {
            Catalog catalog = classes.current(sql);
            return sql.list(QUERY + condition, row -> device(row, catalog), parameters);
        });
    }

    private static Device device(Row row, Catalog catalog) {
        Device.State state = row.constant("state", Device.State.class);
        boolean open = state == Device.State.UNMATCHED;
        Optional<String> ownName = row.optionalText("name")
                .filter(name -> open && !row.truth("name_is_shared") && !name.matches("\\.\\.?"));
        List<Reading> latest = row.texts("latest").stream()
                .map(it -> Json.readOwn(it, Reading.class))
                .toList();
        return new Device(
                row.text("id"),
                row.optionalText("name").orElse(null),
                state,
                row.optionalText("asset_id").orElse(null),
                ownName.filter(name -> row.truth("names_an_asset")).orElse(null),
                open ? ownName.filter(name -> !row.truth("names_an_asset")).orElse(row.text("id")) : null,
                row.optionalInstant("seen_at").orElse(null),
                latest,
                row.number("held"),
                row.optionalText("class_id")
                        .flatMap(catalog::find)
                        .flatMap(it -> Device.mismatch(latest, it.spec().usageUnit()))
                        .map(why -> "The asset's class " + why + ".")
                        .orElse(null));
    }
}
