package io.fettle.store.history;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventType;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;

/** Events as rows of the history. */
public final class EventRows {
    private EventRows() {}

    public static Event read(Row row) {
        return new Event(
                row.text("source"),
                row.text("id"),
                row.text("asset_id"),
                row.instant("time"),
                row.json("data", EventType.named(row.text("type")).dataType()));
    }

    /** @param added is told of each event that was new, and of its row */
    public static void insertMissing(Sql sql, List<Event> events, ObjLongConsumer<Event> added) {
        Map<Event.Key, Event> byKey = events.stream().collect(Collectors.toMap(Event::key, it -> it));
        new BulkStatement<Event>(
                        sql,
                        """
            insert into event (source, id, asset_id, type, time, data)
            select * from unnest(?, ?, ?, ?, ?::timestamptz[], ?::jsonb[])
            on conflict do nothing
            returning seq, source, id
            """,
                        Event::source,
                        Event::id,
                        Event::assetId,
                        it -> it.type().cloudEventType(),
                        Event::time,
                        Event::data)
                .returning(row -> added.accept(
                        requireNonNull(byKey.get(new Event.Key(row.text("source"), row.text("id")))),
                        row.number("seq")))
                .sendAll(events);
    }
}
