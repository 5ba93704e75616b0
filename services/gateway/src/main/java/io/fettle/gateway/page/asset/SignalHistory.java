package io.fettle.gateway.page.asset;

import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventType;
import io.fettle.store.history.EventHistory;
import io.fettle.store.history.HistoryItem;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** An asset's history without the flood of its signals, of which it keeps only the newest value. */
final class SignalHistory {
    private static final String END_OF_TIME = "2999-12-31T00:00:00Z";

    /** Readings have no index of their own, so a page looks for them among only this many events. */
    private static final int SEARCHED = 20_000;

    private static final List<String> RARE_TYPES = Stream.of(EventType.values())
            .filter(it -> it != EventType.METER_READ && it != EventType.SIGNAL_MEASURED)
            .map(EventType::cloudEventType)
            .toList();

    private SignalHistory() {}

    static Page<HistoryItem> page(Sql sql, String assetId, Paging paging) {
        Instant before = Json.scalar("cursor", paging.after() == null ? END_OF_TIME : paging.afterId(), Instant.class);
        Event.requireCredible("cursor", before);
        List<EventHistory.Listed> rows = sql.list(
                """
                select shown.*, array(select reason from event_flag where event_seq = shown.seq) as flags
                from (select ?::text as asset, ?::timestamptz as before, ?::bigint as before_seq, ?::integer as most) as page
                cross join lateral (
                    (select * from (
                        select * from event where asset_id = page.asset and (time, seq) < (before, before_seq)
                        order by time desc, seq desc limit ?) as recent
                    where type = 'fettle.meter.read' limit page.most)
                    union all
                    select rare.* from unnest(?) as wanted (type) cross join lateral (
                        select * from event
                        where asset_id = page.asset and type = wanted.type and type <> 'fettle.meter.read'
                            and (time, seq) < (before, before_seq)
                        order by time desc, seq desc limit page.most) as rare
                    union all
                    select * from (
                        select * from event where asset_id = page.asset and type = 'fettle.signal.measured'
                        order by time desc, seq desc limit 1) as newest
                    where (time, seq) < (before, before_seq)) as shown
                order by time desc, seq desc limit ?
                """,
                EventHistory::listed,
                assetId,
                before,
                paging.afterSeq(),
                paging.rowsWanted(),
                SEARCHED,
                RARE_TYPES,
                paging.rowsWanted());
        return paging.page(rows, EventHistory.Listed::cursor, EventHistory.Listed::item);
    }

    static boolean hasSignals(Sql sql, String assetId) {
        return sql.one(
                "select exists (select from event where asset_id = ? and type = 'fettle.signal.measured') as found",
                row -> row.truth("found"),
                assetId);
    }
}
