package io.fettle.tracker.store;

import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.event.Event;
import io.fettle.tracker.life.Recorded;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The set-based statements on the history of events. */
public record HistoryTable(Sql sql) {

    public List<Event> find(Collection<Event.Key> keys) {
        return keys.isEmpty()
                ? List.of()
                : sql.list(
                        "select event.* from unnest(?, ?) as wanted (source, id) join event using (source, id)",
                        Row::event,
                        Sql.column(keys, Event.Key::source),
                        Sql.column(keys, Event.Key::id));
    }

    /** The registrations and updates of these assets that stand, in order. */
    List<Recorded> identities(Collection<String> assetIds) {
        return sql.list("""
                select * from event
                where asset_id = any(?) and type in ('fettle.asset.registered', 'fettle.asset.updated') and not retracted
                order by asset_id, time, type, source, id
                """, HistoryTable::recorded, assetIds);
    }

    /** Streams each asset's standing events after its time, by time. */
    void replay(Map<String, Instant> after, Consumer<Recorded> reader) {
        sql.forEach("""
                select event.* from unnest(?, ?::timestamptz[]) as wanted (asset_id, after)
                cross join lateral (
                    select * from event where asset_id = wanted.asset_id and time > wanted.after and not retracted
                    order by time) as event
                order by wanted.asset_id, event.time
                """, row -> reader.accept(recorded(row)), after.keySet(), after.values());
    }

    static Recorded recorded(Row row) {
        return new Recorded(
                row.number("seq"),
                row.event(),
                row.optionalReal("order_effectiveness").orElse(null));
    }
}
