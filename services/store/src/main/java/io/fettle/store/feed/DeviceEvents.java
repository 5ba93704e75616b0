package io.fettle.store.feed;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.feed.PlacedDevice;
import io.fettle.platform.database.Sql;
import io.fettle.store.history.EventRows;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The events that one device has given, on any asset. Those that someone else has retracted are left out. */
public record DeviceEvents(Sql sql, PlacedDevice device) {
    /** A feed's retractions of an event have its id, a slash and their number. */
    private static final String TURNS = "(select count(*) from event as turn where turn.source = event.source"
            + " and turn.id > event.id || '/' and turn.id < event.id || '0')";

    private static final String METERS = "type = 'fettle.meter.read' and ";

    public record Place(Instant time, String id) {}

    /**
     * An event, and how often its feed has taken it away or brought it back. Each turn retracts the one before.
     *
     * @param classId that of its asset
     */
    public record Given(Event event, long turns, Optional<String> classId) {
        public boolean stands() {
            return turns % 2 == 0;
        }

        /** Its content follows from its id, so sending it twice is harmless. */
        public Event nextTurn() {
            return new Event(
                    event.source(),
                    event.id() + "/" + (turns + 1),
                    event.assetId(),
                    event.time(),
                    new EventData.EventRetracted(
                            event.source(), turns == 0 ? event.id() : event.id() + "/" + turns, null));
        }
    }

    /** The next of its readings of any kind. */
    public List<Given> after(Place place, int most) {
        return find(
                "type not in ('fettle.event.retracted', 'fettle.asset.registered') and time >= ? and (time, id) > (?, ?)",
                "time, id",
                most,
                place.time(),
                place.time(),
                place.id());
    }

    public List<Given> metersFrom(Instant time, int most) {
        return find(METERS + "time >= ?", "time", most, time);
    }

    /** The newest first. */
    public List<Given> metersUntil(Instant time, int most) {
        return find(METERS + "time <= ?", "time desc", most, time);
    }

    public List<Given> registrations(int most) {
        return find("type = 'fettle.asset.registered'", "time", most);
    }

    /** Of those that are stored, by id. */
    public Map<String, Long> turnsOf(Collection<Event> events) {
        Map<String, Long> turns = new HashMap<>();
        sql.forEach(
                "select id, " + TURNS + " as turns from event where source = ? and id = any(?)",
                row -> turns.put(row.text("id"), row.number("turns")),
                device.source(),
                Sql.column(events, Event::id));
        return turns;
    }

    /** Until when another device has given its first asset events whose ids name no device. Those cannot be told from its own. */
    public Optional<Instant> sharedUntil() {
        return sql.one(
                "select max(seen_at) from feed_device where feed_id = ? and id <> ? and coalesce(first_asset_id, id) = ?"
                        + " and exists (select from asset where asset.id = ?)",
                row -> row.optionalInstant("max"),
                device.feedId(),
                device.id(),
                device.firstAsset(),
                device.firstAsset());
    }

    private List<Given> find(String condition, String order, int most, Object... values) {
        String query = """
                select event.*, %s as turns, (select class_id from asset where asset.id = event.asset_id) as class_id
                from (select distinct unnest(placed_on || id::text collate "default") as host from feed_device where feed_id = ? and id = ?) as hosts,
                    lateral (
                        select * from event
                        where asset_id = host collate "C" and source || '' = ?
                            and (starts_with(id, ?) or (asset_id = ? and strpos(id, '_') = 0 and time > ?))
                            and not (retracted and exists (
                                select from event as other
                                where other.type = 'fettle.event.retracted' and other.data ->> 'id' = event.id collate "default"
                                    and other.data ->> 'source' = event.source collate "default"
                                    and other.source <> event.source and not other.retracted))
                            and %s
                        order by %s limit %d) as event
                order by %3$s limit %4$d
                """.formatted(TURNS, condition, order, most);
        return sql.list(
                query,
                row -> new Given(EventRows.read(row), row.number("turns"), row.optionalText("class_id")),
                Stream.concat(
                                Stream.of(
                                        device.feedId(),
                                        device.id(),
                                        device.source(),
                                        device.tag(),
                                        device.firstAsset(),
                                        sharedUntil().orElse(Event.EARLIEST)),
                                Stream.of(values))
                        .toArray());
    }
}
