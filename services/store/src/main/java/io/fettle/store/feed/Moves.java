package io.fettle.store.feed;

import io.fettle.domain.feed.PlacedDevice;
import io.fettle.platform.database.Sql;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * The devices whose placements have changed, and whose events have yet to follow. Each gets two passes through its events: one at once,
 * and one for those that were still on their way to Kafka.
 */
public record Moves(Sql sql) {
    /** Longer than a producer tries to deliver an event. */
    private static final Duration BEFORE_LAST_PASS = Duration.ofMinutes(1);

    /** @param after the last event that this pass has seen; absent at its start */
    public record Move(PlacedDevice device, Instant since, Optional<DeviceEvents.Place> after) {}

    void add(String feedId, String deviceId, Instant since) {
        sql.update("""
                insert into feed_move as old (feed_id, device_id, since) values (?, ?, ?)
                on conflict (feed_id, device_id) do update set since = least(old.since, excluded.since), due_at = excluded.due_at,
                    is_last = false, after_time = null, after_id = null
                """, feedId, deviceId, since);
    }

    public boolean anyDue() {
        return sql.exists("select from feed_move where due_at <= now()");
    }

    /** Locks one that has been due since before that time. An edit of its placements then waits for this transaction. */
    public Optional<Move> claim(Instant before) {
        return sql.first(
                """
                select move.*, id, first_asset_id, placements
                from feed_move as move join feed_device as device on (device.feed_id, id) = (move.feed_id, device_id)
                where due_at <= ? order by due_at limit 1 for update of move skip locked
                """,
                row -> new Move(
                        PlacementTable.read(row),
                        row.instant("since"),
                        row.optionalInstant("after_time")
                                .map(time -> new DeviceEvents.Place(time, row.text("after_id")))),
                before);
    }

    public void reached(PlacedDevice device, DeviceEvents.Place place) {
        sql.update(
                "update feed_move set after_time = ?, after_id = ?, due_at = clock_timestamp() where feed_id = ? and device_id = ?",
                place.time(),
                place.id(),
                device.feedId(),
                device.id());
    }

    public void endPass(PlacedDevice device) {
        sql.update(
                "delete from feed_move where feed_id = ? and device_id = ? and is_last", device.feedId(), device.id());
        sql.update("""
                update feed_move set is_last = true, after_time = null, after_id = null, due_at = clock_timestamp() + ? * interval '1 second'
                where feed_id = ? and device_id = ?
                """, BEFORE_LAST_PASS.toSeconds(), device.feedId(), device.id());
    }
}
