package io.fettle.tracker.store;

import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.event.Event;
import io.fettle.platform.event.EventData;
import io.fettle.platform.event.EventType;
import io.fettle.tracker.life.Recorded;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps each event's {@code retracted} column true to the retractions, whichever of the two arrives first. */
record Retractions(Sql sql) {
    /**
     * @param arrived new events of assets that have a retraction, old or new
     * @return the events that were retracted or restored just now
     */
    List<Recorded> apply(List<Event> arrived) {
        if (arrived.isEmpty()) {
            return List.of();
        }
        Set<String> assetIds = new HashSet<>(sql.list(
                """
                select distinct event.asset_id from unnest(?, ?, ?) as arrived (asset_id, source, id)
                join event on event.type = 'fettle.event.retracted' and event.data ->> 'id' = arrived.id
                    and event.data ->> 'source' = arrived.source and event.asset_id = arrived.asset_id
                """,
                row -> row.text("asset_id"),
                Sql.column(arrived, Event::assetId),
                Sql.column(arrived, Event::source),
                Sql.column(arrived, Event::id)));
        arrived.stream()
                .filter(event -> event.type() == EventType.EVENT_RETRACTED)
                .forEach(event -> assetIds.add(event.assetId()));
        if (assetIds.isEmpty()) {
            return List.of();
        }
        List<Target> targets = new ArrayList<>();
        sql
                .list(
                        "select * from event where asset_id = any(?) and type = 'fettle.event.retracted' order by time desc, source, id",
                        Row::event,
                        assetIds)
                .stream()
                .collect(Collectors.groupingBy(Event::assetId))
                .forEach((assetId, retractions) -> targets(retractions)
                        .forEach((key, retracted) -> targets.add(new Target(assetId, key, retracted))));
        return sql.list(
                """
                update event set retracted = target.retracted
                from unnest(?, ?, ?, ?::boolean[]) as target (asset_id, source, id, retracted)
                where (event.source, event.id, event.asset_id) = (target.source, target.id, target.asset_id)
                    and event.retracted <> target.retracted
                returning event.*
                """,
                HistoryTable::recorded,
                Sql.column(targets, Target::assetId),
                Sql.column(targets, it -> it.key().source()),
                Sql.column(targets, it -> it.key().id()),
                Sql.column(targets, Target::retracted));
    }

    private record Target(String assetId, Event.Key key, boolean retracted) {}

    /** A retraction can be a mistake too, which restores its target. Going from the newest back settles any circle. */
    private static Map<Event.Key, Boolean> targets(List<Event> newestFirst) {
        Map<Event.Key, Boolean> retracted = new HashMap<>();
        for (Event retraction : newestFirst) {
            var named = (EventData.EventRetracted) retraction.data();
            boolean stands = !retracted.getOrDefault(retraction.key(), false);
            retracted.merge(new Event.Key(named.source(), named.id()), stands, Boolean::logicalOr);
        }
        return retracted;
    }
}
