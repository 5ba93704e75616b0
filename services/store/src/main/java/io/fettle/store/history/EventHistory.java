package io.fettle.store.history;

import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventType;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads events for people, exports and backups. */
public record EventHistory(Sql sql) {
    private static final String END_OF_TIME = "2999-12-31T00:00:00Z";

    /** Readings have no index of their own, so a page looks for them among only this many events. */
    private static final int SEARCHED = 20_000;

    private static final List<String> RARE_TYPES = Stream.of(EventType.values())
            .filter(it -> it != EventType.METER_READ && !it.measuresSignals() && it != EventType.FAULT_REPORTED)
            .map(EventType::cloudEventType)
            .toList();

    /** @param until absent while it runs */
    public record RunMission(String id, Instant from, Optional<Instant> until) {}

    record Listed(HistoryItem item, Paging.Cursor cursor) {}

    /** Newest first. */
    public Page<HistoryItem> page(String assetId, Paging paging) {
        Instant before = before(paging);
        List<Listed> rows =
                sql.list("""
                select *, array(select reason from event_flag where event_seq = event.seq) as flags from event
                where asset_id = ? and (time, seq) < (?, ?) order by time desc, seq desc limit ?
                """, EventHistory::listed, assetId, before, paging.afterSeq(), paging.rowsWanted());
        return paging.page(rows, Listed::cursor, Listed::item);
    }

    /** The bytes of each event on that page. */
    public List<Integer> sizes(String assetId, Paging paging) {
        return sql.list(
                "select octet_length(data::text) as size from event where asset_id = ? and (time, seq) < (?, ?) order by time desc, seq desc limit ?",
                row -> (int) row.number("size"),
                assetId,
                before(paging),
                paging.afterSeq(),
                paging.rowsWanted());
    }

    /** As {@link #page}, with only the newest value of the asset's signals, and the newest report of a fault code. */
    public Page<HistoryItem> pageWithoutSignals(String assetId, Paging paging) {
        List<Listed> rows = sql.list(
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
                        select one.* from unnest(array['fettle.signal.measured', 'fettle.signals.measured', 'fettle.fault.reported']) as wanted (type) cross join lateral (
                            select * from event where asset_id = page.asset and type = wanted.type and type <> 'fettle.meter.read'
                            order by time desc, seq desc limit 1) as one) as newest
                    where (time, seq) < (before, before_seq)) as shown
                order by time desc, seq desc limit ?
                """,
                EventHistory::listed,
                assetId,
                before(paging),
                paging.afterSeq(),
                paging.rowsWanted(),
                SEARCHED,
                RARE_TYPES,
                paging.rowsWanted());
        return paging.page(rows, Listed::cursor, Listed::item);
    }

    /**
     * As {@link #page}, with only events of those types.
     *
     * @param kind of failure or job; absent for any
     */
    public Page<HistoryItem> pageOf(String assetId, List<EventType> types, @Nullable String kind, Paging paging) {
        List<Listed> rows = sql.list(
                """
                select shown.*, array(select reason from event_flag where event_seq = shown.seq) as flags
                from unnest(?) as wanted (type) cross join lateral (
                    select * from event where asset_id = ? and type = wanted.type %s and (time, seq) < (?, ?)
                        and (?::text is null or data ->> 'kind' = ?)
                    order by time desc, seq desc limit ?) as shown
                order by time desc, seq desc limit ?
                """.formatted(types.contains(EventType.METER_READ) ? "" : "and type <> 'fettle.meter.read'"),
                EventHistory::listed,
                types.stream().map(EventType::cloudEventType).toList(),
                assetId,
                before(paging),
                paging.afterSeq(),
                kind,
                kind,
                paging.rowsWanted(),
                paging.rowsWanted());
        return paging.page(rows, Listed::cursor, Listed::item);
    }

    /** Whether a PM of some effect, or a replacement, is on record from that time on. */
    public boolean hasJobSince(String assetId, Instant time) {
        return sql.exists("""
                select from event where asset_id = ? and type = 'fettle.maintenance.done' and time >= ? and not retracted
                    and data -> 'item' is null and data ->> 'kind' in ('pm', 'replacement') and (data ->> 'effectiveness')::float8 is distinct from 0
                """, assetId, time);
    }

    /** Whether an event of that very time gives a value of that further meter. */
    public boolean hasReadingAt(String assetId, String meterId, Instant time) {
        return sql.exists(
                "select from event where asset_id = ? and time = ? and not retracted and data ->> 'meterId' = ? and data ->> 'meter' is not null",
                assetId,
                time,
                meterId);
    }

    /** The events of that source whose ids are that one, or continue it after a slash. The newest first, and none that is retracted. */
    public List<Event> under(String source, String id, int most) {
        return sql.list("""
            select * from event where source = ? and id >= ? and id < ? and (id = ? or starts_with(id, ?)) and not retracted
            order by seq desc limit ?
            """, EventRows::read, source, id, id + "0", id, id + "/", most);
    }

    public boolean has(String source, String id) {
        return sql.exists("select from event where source = ? and id = ?", source, id);
    }

    /** Whether they are all stored, and their assets' states have taken them in. */
    public boolean areTracked(List<Event> events) {
        return !sql.exists(
                """
            select from unnest(?, ?, ?) as sent (source, id, asset_id)
            where not exists (select from event where source = sent.source and id = sent.id)
               or exists (select from stale_mark where asset_id = sent.asset_id and stage = 'tracker' and problem is null)
            """,
                Sql.column(events, Event::source),
                Sql.column(events, Event::id),
                Sql.column(events, Event::assetId));
    }

    public boolean hasSignals(String assetId) {
        return sql.exists(
                "select from event where asset_id = ? and type in ('fettle.signal.measured', 'fettle.signals.measured', 'fettle.fault.reported')",
                assetId);
    }

    /** Newest first. */
    public List<RunMission> missions(String assetId, int most) {
        return sql.list(
                """
        select time, data ->> 'missionId' as mission, (
            select min(time) from event ended
            where ended.asset_id = started.asset_id and ended.type <> 'fettle.meter.read' and not ended.retracted
                and ended.type in ('fettle.mission.ended', 'fettle.mission.started') and ended.time > started.time) as until
        from event started where asset_id = ? and type = 'fettle.mission.started' and not retracted
        order by time desc limit ?
        """,
                row -> new RunMission(row.text("mission"), row.instant("time"), row.optionalInstant("until")),
                assetId,
                most);
    }

    /** Streams every event, asset by asset. */
    public void forEach(Consumer<Event> reader) {
        sql.forEachLarge(
                "select * from event order by asset_id, time, source, id", row -> reader.accept(EventRows.read(row)));
    }

    public void forEachReceivedSince(Instant time, Consumer<Event> reader) {
        sql.forEachLarge(
                "select * from event where received_at >= ? order by seq",
                row -> reader.accept(EventRows.read(row)),
                time);
    }

    /** The stored events with the keys of these. A rated PM also comes as release 0.1.0 exported it, with the rating written into it. */
    public Set<Event> asExported(List<Event> events) {
        return new HashSet<>(
                sql.list("""
   select source, id, asset_id, type, time, data || addition as data from unnest(?, ?) as wanted (source, id) join event using (source, id)
   cross join lateral (select '{}'::jsonb as addition union all
       select rating.data - 'source' - 'id' - 'meter' from event as rating
       where event.type = 'fettle.maintenance.done' and rating.asset_id = event.asset_id and rating.type = 'fettle.maintenance.rated'
           and rating.time = event.time and rating.data ->> 'source' = event.source and rating.data ->> 'id' = event.id) as forms
   """, EventRows::read, Sql.column(events, Event::source), Sql.column(events, Event::id)));
    }

    static Listed listed(Row row) {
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
