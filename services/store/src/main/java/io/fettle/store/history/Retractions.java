package io.fettle.store.history;

import io.fettle.domain.event.Event;
import io.fettle.domain.usage.RetractionChains;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps each event's {@code retracted} column true to the retractions, whatever their times and their order of arrival. An event
 * is retracted while a retraction that stands names it, and a retraction is an event like any other.
 */
public record Retractions(Sql sql) {
    /** The assets among whose new events there is one that a retraction names. */
    public Set<String> awaiting(List<Event> arrived) {
        return arrived.isEmpty()
                ? Set.of()
                : new HashSet<>(sql.list(
                        """
            select distinct event.asset_id from unnest(?, ?, ?) as arrived (asset_id, source, id)
            join event on event.type = 'fettle.event.retracted' and event.data ->> 'id' = arrived.id
                and event.data ->> 'source' = arrived.source and event.asset_id = arrived.asset_id
            """,
                        row -> row.text("asset_id"),
                        Sql.column(arrived, Event::assetId),
                        Sql.column(arrived, Event::source),
                        Sql.column(arrived, Event::id)));
    }

    /** Counts no further than {@code most}. */
    public int count(String assetId, long most) {
        return (int) sql.count(
                "select count(*) from (select from event where asset_id = ? and type = 'fettle.event.retracted' limit ?) as found",
                assetId,
                most);
    }

    /** Answers where the history must be replayed from, if an event was retracted or restored just now. */
    public Optional<Instant> apply(String assetId) {
        return Stream.concat(settleChains(assetId).stream(), settleOthers(assetId).stream())
                .min(Instant::compareTo);
    }

    private Optional<Instant> settleChains(String assetId) {
        record Found(Event.Key key, Event.Key target, Instant time, boolean retracted) {}
        List<Found> newestFirst = sql.list(
                """
            select source, id, time, retracted, data ->> 'source' as target_source, data ->> 'id' as target_id
            from event where asset_id = ? and type = 'fettle.event.retracted' and (
                exists (select from event as target
                    where (target.source, target.id) = (event.data ->> 'source', event.data ->> 'id')
                        and target.asset_id || '' = event.asset_id and target.type || '' = event.type)
                or exists (select from event as namer
                    where namer.type = 'fettle.event.retracted' and namer.data ->> 'id' = event.id collate "default"
                        and namer.data ->> 'source' = event.source collate "default" and namer.asset_id || '' = event.asset_id))
            order by time desc, source, id
            """,
                row -> new Found(
                        new Event.Key(row.text("source"), row.text("id")),
                        new Event.Key(row.text("target_source"), row.text("target_id")),
                        row.instant("time"),
                        row.truth("retracted")),
                assetId);
        Map<Event.Key, Event.Key> targets = new LinkedHashMap<>();
        newestFirst.forEach(it -> targets.put(it.key(), it.target()));
        Set<Event.Key> retracted = RetractionChains.retracted(targets);
        List<Found> changed = newestFirst.stream()
                .filter(it -> it.retracted() != retracted.contains(it.key()))
                .toList();
        new BulkStatement<Found>(
                        sql, """
            update event set retracted = not retracted from unnest(?, ?) as changed (source, id)
            where (event.source, event.id) = (changed.source, changed.id)
            """, it -> it.key().source(), it -> it.key().id())
                .sendAll(changed);
        return changed.stream().map(Found::time).min(Instant::compareTo);
    }

    /** An event that names a class can change the one that the history starts in. */
    private Optional<Instant> settleOthers(String assetId) {
        return sql.one("""
            with named as materialized (
                select data ->> 'source' as source, data ->> 'id' as id, bool_or(not retracted) as retracted
                from event where asset_id = ? and type = 'fettle.event.retracted' group by 1, 2),
            changed as (
                update event set retracted = named.retracted from named
                where (event.source, event.id) = (named.source, named.id) and asset_id || '' = ?
                    and type <> 'fettle.event.retracted' and event.retracted <> named.retracted
                returning case when data ->> 'classId' is null then time else ? end as time)
            select min(time) from changed
            """, row -> row.optionalInstant("min"), assetId, assetId, Event.EARLIEST);
    }
}
