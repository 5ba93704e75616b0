package io.fettle.store.feed;

import io.fettle.common.list.Parts;
import io.fettle.common.text.Figures;
import io.fettle.domain.feed.PlacedDevice;
import io.fettle.domain.feed.Reading;
import io.fettle.platform.database.Sql;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Where readings wait until their device has an asset. */
public final class HeldReadings {
    /** Nearly two weeks of a thousand devices that each report every minute. */
    private static final long MOST_A_FEED = 20_000_000;

    public static final String FULL = "has no asset, and " + Figures.count(MOST_A_FEED, "reading")
            + " of this feed wait already; adopt or ignore its devices";

    /** Counting visits every device that waits, which is too much for each message. */
    private static final Duration RECOUNT = Duration.ofSeconds(1);

    private static final int READINGS_A_STATEMENT = 5000;

    public record Held(String device, Reading reading) {}

    public record Released(PlacedDevice device, String classId, Reading reading) {}

    private record Count(long readings, long nanoTime) {}

    private final Map<String, Count> counts = new ConcurrentHashMap<>();

    /** Answers whether there was room. If not, none of them is held. */
    public boolean hold(Sql sql, String feedId, List<Held> held) {
        if (waiting(sql, feedId) >= MOST_A_FEED) {
            return false;
        }
        Parts.of(held, READINGS_A_STATEMENT).forEach(some -> add(sql, feedId, some));
        return true;
    }

    /** Deletes and answers the oldest readings that now have an asset. */
    public static List<Released> release(Sql sql, int mostDevices, int mostReadings) {
        return sql.list(
                """
                    with due as (
                        select feed_id, device.id as device_id, first_asset_id, placements, stretch.since, stretch.until, asset.class_id
                        from feed_device as device, %s, asset
                        where held > 0 and (placements is not null or exists (select from asset where id = device.id))
                            and asset.id = stretch.asset_id and asset.class_id is not null
                            and exists (select from feed_reading
                                where feed_id = device.feed_id and device_id = device.id and time >= stretch.since and time < stretch.until)
                        limit ? for no key update of device skip locked),
                    gone as (
                        delete from feed_reading where ctid = any(array(
                            select oldest.place from due, lateral (
                                select ctid as place from feed_reading
                                where feed_id = due.feed_id and device_id = due.device_id and time >= since and time < until
                                order by time limit ?) as oldest
                            limit ?))
                        returning *),
                    counted as (
                        update feed_device set held = held - fewer
                        from (select feed_id, device_id, count(*) as fewer from gone group by 1, 2) as counts
                        where feed_device.feed_id = counts.feed_id and id = device_id)
                    select feed_id, device_id as id, first_asset_id, placements, class_id, reading
                    from gone join due using (feed_id, device_id) where time >= since and time < until order by time
                    """.formatted(PlacementTable.STRETCHES),
                row -> new Released(PlacementTable.read(row), row.text("class_id"), row.json("reading", Reading.class)),
                mostDevices,
                mostReadings,
                mostReadings);
    }

    public static List<Reading> from(Sql sql, PlacedDevice device, Instant time, int most) {
        return sql.list(
                "select reading from feed_reading where feed_id = ? and device_id = ? and time >= ? order by time, reading limit ?",
                row -> row.json("reading", Reading.class),
                device.feedId(),
                device.id(),
                time,
                most);
    }

    /** The newest first. */
    public static List<Reading> metersUntil(Sql sql, PlacedDevice device, Instant time, int most) {
        return sql.list("""
                select reading from feed_reading where feed_id = ? and device_id = ? and time <= ? and reading::json ->> 'type' = 'meter'
                order by time desc limit ?
                """, row -> row.json("reading", Reading.class), device.feedId(), device.id(), time, most);
    }

    private static void add(Sql sql, String feedId, List<Held> held) {
        List<Boolean> areFirst = sql.list(
                """
                with added as (
                    insert into feed_reading (feed_id, device_id, time, reading)
                    select ?, * from unnest(?, ?::timestamptz[], ?) on conflict do nothing returning device_id)
                update feed_device set held = held + more
                from (select device_id, count(*) as more from added group by 1) as counts
                where feed_id = ? and id = device_id returning held = more as is_first
                """,
                row -> row.truth("is_first"),
                feedId,
                Sql.column(held, Held::device),
                Sql.column(held, it -> it.reading().time()),
                Sql.column(held, Held::reading),
                feedId);
        if (areFirst.contains(true)) {
            PageRefresh.tell(sql);
        }
    }

    private long waiting(Sql sql, String feedId) {
        Count count = counts.get(feedId);
        if (count == null || System.nanoTime() - count.nanoTime() > RECOUNT.toNanos()) {
            count = new Count(
                    sql.count(
                            "select coalesce(sum(held), 0) as count from feed_device where feed_id = ? and held > 0",
                            feedId),
                    System.nanoTime());
            counts.put(feedId, count);
        }
        return count.readings();
    }
}
