package io.fettle.store.feed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.common.list.Parts;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.Device;
import io.fettle.domain.feed.DeviceMemory;
import io.fettle.domain.feed.MachineHeader;
import io.fettle.domain.feed.MachineIdentities;
import io.fettle.domain.feed.PlacedDevice;
import io.fettle.domain.feed.Placements;
import io.fettle.domain.feed.Reading;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The devices of feeds, and the assets that they are matched to. */
@Singleton
public class Devices {
    /** Joins the asset that takes a device's readings, once that has a class and so a unit. */
    static final String ITS_ASSET =
            "asset on asset.id = coalesce(device.asset_id, device.id) and asset.class_id is not null and not device.ignored";

    static final String STATE =
            "case when ignored then 'ignored' when coalesce(device.asset_id, asset.id) is null then 'unmatched' else 'matched' end";

    /** A name stands for an asset only if no other device of the feed has a claim to it. */
    private static final String QUERY = """
            select device.id, name, seen_at, held, placements, %s as state, coalesce(device.asset_id, asset.id) as asset_id, asset.class_id,
                array(select value from jsonb_each_text(latest) order by key) as latest,
                exists (select from asset where id = device.name and class_id is not null) as names_an_asset,
                exists (select from feed_device as other where feed_id = device.feed_id and id <> device.id
                    and device.name in (other.name, other.asset_id, other.id)) as name_is_shared
            from feed_device as device left join %s
            where feed_id = ?
            """.formatted(STATE, ITS_ASSET);

    private static final int MEMORIES_A_STATEMENT = 500;

    /** @param readings the oldest first */
    public record Seen(String device, @Nullable String name, List<Reading> readings) {}

    /**
     * @param classId that of the asset of its last placement
     * @param hasMeter whether it has ever reported one
     */
    public record Owner(
            PlacedDevice device, boolean ignored, Optional<String> classId, DeviceMemory memory, boolean hasMeter) {}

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
                it -> Paging.Cursor.of(it.id()));
    }

    public Optional<Device> find(String feedId, String id) {
        return read("and device.id = ?", feedId, id).stream().findFirst();
    }

    /** Notes that the devices were heard, which locks them. Give them in the order of their ids. */
    public static List<Owner> see(Sql sql, String feedId, List<Seen> seen, Instant now) {
        return sql.list(
                """
                with device as (
                    insert into feed_device as old (feed_id, id, name, seen_at, latest)
                    select ?, id, name, ?, latest::jsonb from unnest(?, ?, ?) as seen (id, name, latest)
                    on conflict (feed_id, id) do update set name = coalesce(excluded.name, old.name),
                        seen_at = excluded.seen_at, latest = old.latest || excluded.latest
                    returning feed_id, id, asset_id, first_asset_id, placements, ignored, memory,
                        exists (select from jsonb_object_keys(latest) as series where series like 'meter %') as has_meter)
                select device.*, asset.class_id from device left join
                """ + ITS_ASSET,
                row -> new Owner(
                        PlacementTable.read(row),
                        row.truth("ignored"),
                        row.optionalText("class_id"),
                        row.optionalJson("memory", DeviceMemory.class).orElse(DeviceMemory.EMPTY),
                        row.truth("has_meter")),
                feedId,
                now,
                Sql.column(seen, Seen::device),
                Sql.column(seen, Seen::name),
                Sql.column(seen, Devices::latest));
    }

    /** For devices that this transaction has seen. */
    public static void remember(Sql sql, String feedId, Map<String, DeviceMemory> byDevice) {
        Parts.of(List.copyOf(byDevice.entrySet()), MEMORIES_A_STATEMENT)
                .forEach(some -> sql.update(
                        "update feed_device set memory = later.memory from unnest(?, ?::json[]) as later (id, memory) where feed_id = ? and feed_device.id = later.id",
                        Sql.column(some, Map.Entry::getKey),
                        Sql.column(some, Map.Entry::getValue),
                        feedId));
    }

    public static List<MachineIdentities.Known> known(Sql sql, String feedId) {
        return sql.list(
                "select id, name, header from feed_device where feed_id = ?",
                row -> new MachineIdentities.Known(
                        row.text("id"),
                        row.optionalText("name").orElse(null),
                        row.optionalJson("header", MachineHeader.class).orElse(null)),
                feedId);
    }

    /** Give them in the order of their ids. */
    public static void keepHeaders(Sql sql, String feedId, Map<String, MachineHeader> byDevice) {
        sql.update("""
                insert into feed_device (feed_id, id, header) select ?, * from unnest(?, ?::json[])
                on conflict (feed_id, id) do update set header = excluded.header
                """, feedId, byDevice.keySet(), byDevice.values());
    }

    private static String latest(Seen seen) {
        ObjectNode bySeries = Json.object();
        seen.readings().forEach(it -> bySeries.put(it.series(), Json.write(it)));
        return bySeries.toString();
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
        Placements placements = row.optionalJson("placements", Placements.class).orElse(Placements.NONE);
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
                        .flatMap(it -> Device.problem(latest, ClassMeters.of(it.spec()), placements.last()))
                        .orElse(null),
                placements.all());
    }
}
