package io.fettle.store.feed;

import io.fettle.common.json.Json;
import io.fettle.domain.feed.DevicePlacement;
import io.fettle.domain.feed.PlacedDevice;
import io.fettle.domain.feed.Placements;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** The placements of one feed's devices. */
public record PlacementTable(Sql sql, String feedId) {
    /** Gives each row of {@code device} a row for each placement, and one for the time before them. */
    static final String STRETCHES = """
            lateral (
                select coalesce(asset_id, device.id) as asset_id, since, lead(since, 1, 'infinity') over (order by since, placed) as until
                from (select null as asset_id, '-infinity'::timestamptz as since, false as placed
                    union all select "assetId", coalesce("from", '-infinity'), true
                    from json_to_recordset(device.placements -> 'all') as ("assetId" text, "from" timestamptz)) as starts) as stretch
            """;

    static PlacedDevice read(Row row) {
        return new PlacedDevice(
                row.text("feed_id"),
                row.text("id"),
                row.optionalText("first_asset_id").orElse(row.text("id")),
                row.optionalJson("placements", Placements.class).orElse(Placements.NONE));
    }

    /** It need not have been heard. */
    public PlacedDevice find(String deviceId) {
        return sql.first(
                        "select feed_id, id, first_asset_id, placements from feed_device where feed_id = ? and id = ?",
                        PlacementTable::read,
                        feedId,
                        deviceId)
                .orElse(new PlacedDevice(feedId, deviceId, deviceId, Placements.NONE));
    }

    /** Edits them under the device's lock, ends its being ignored, and has the events that it has given follow. */
    public void edit(String deviceId, UnaryOperator<Placements> edit) {
        record Before(Placements placements, boolean mayHaveEvents) {}
        Before before =
                sql.one("""
                insert into feed_device as device (feed_id, id) values (?, ?) on conflict (feed_id, id) do update set ignored = false
                returning feed_id, id, first_asset_id, placements,
                    placed_on <> '{}' or exists (select from asset where asset.id = device.id) as may_have_events
                """, row -> new Before(read(row).placements(), row.truth("may_have_events")), feedId, deviceId);
        Placements after = edit.apply(before.placements());
        sql.update(
                """
                update feed_device set placements = ?::json, asset_id = ?, placed_on = array(select distinct unnest(placed_on || ?))
                where feed_id = ? and id = ?
                """,
                after.all().isEmpty() ? null : Json.write(after),
                after.last().assetId(),
                after.all().stream()
                        .map(DevicePlacement::assetId)
                        .filter(Objects::nonNull)
                        .toList(),
                feedId,
                deviceId);
        if (before.mayHaveEvents()) {
            before.placements().firstDifference(after).ifPresent(since -> new Moves(sql).add(feedId, deviceId, since));
        }
    }

    /** Drops its readings, kept and future. */
    public void ignore(String deviceId) {
        sql.update("update feed_device set ignored = true, held = 0 where feed_id = ? and id = ?", feedId, deviceId);
        sql.update("delete from feed_reading where feed_id = ? and device_id = ?", feedId, deviceId);
    }
}
