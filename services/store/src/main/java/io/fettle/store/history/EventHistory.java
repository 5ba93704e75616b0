package io.fettle.store.history;

import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import java.time.Instant;
import java.util.List;

/** Reads an asset's events with their flags. */
public final class EventHistory {
    private static final String END_OF_TIME = "2999-12-31T00:00:00Z";

    public record Listed(HistoryItem item, Paging.Cursor cursor) {}

    private EventHistory() {}

    public static Page<HistoryItem> page(Sql sql, String assetId, Paging paging) {
        Instant before = before(paging);
        List<Listed> rows =
                sql.list("""
                select *, array(select reason from event_flag where event_seq = event.seq) as flags from event
                where asset_id = ? and (time, seq) < (?, ?) order by time desc, seq desc limit ?
                """, EventHistory::listed, assetId, before, paging.afterSeq(), paging.rowsWanted());
        return paging.page(rows, Listed::cursor, Listed::item);
    }

    /** The bytes of each event on that page. */
    public static List<Integer> sizes(Sql sql, String assetId, Paging paging) {
        return sql.list(
                "select octet_length(data::text) as size from event where asset_id = ? and (time, seq) < (?, ?) order by time desc, seq desc limit ?",
                row -> (int) row.number("size"),
                assetId,
                before(paging),
                paging.afterSeq(),
                paging.rowsWanted());
    }

    /** @param row of the history, with its {@code flags} */
    public static Listed listed(Row row) {
        Event event = EventRows.read(row);
        return new Listed(
                new HistoryItem(
                        event.source(),
                        event.id(),
                        event.type().cloudEventType(),
                        event.time(),
                        row.instant("received_at"),
                        event.data(),
                        row.truth("retracted"),
                        row.texts("flags")),
                new Paging.Cursor(event.time().toString(), 0, row.number("seq")));
    }

    private static Instant before(Paging paging) {
        Instant before = Json.scalar("cursor", paging.after() == null ? END_OF_TIME : paging.afterId(), Instant.class);
        Event.requireCredible("cursor", before);
        return before;
    }
}
