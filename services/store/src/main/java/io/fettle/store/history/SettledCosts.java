package io.fettle.store.history;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.platform.database.Sql;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What other events have said about the costs of some of an asset's events. People are shown whole costs, and each only once. */
public final class SettledCosts {

    private final Map<Event.Key, Double> wholeCosts = new HashMap<>();
    private final Set<Long> replaced = new HashSet<>();

    public SettledCosts(Sql sql, String assetId, List<HistoryItem> items) {
        sql.forEach(
                """
                select data ->> 'source' as source, data ->> 'id' as id, (data ->> 'wholeCost')::float8 as cost from event
                where asset_id = ? and type = 'fettle.maintenance.rated' and time = any(?::timestamptz[]) and not retracted and data ->> 'wholeCost' is not null
                """,
                row -> wholeCosts.put(new Event.Key(row.text("source"), row.text("id")), row.real("cost")),
                assetId,
                Sql.column(items, HistoryItem::time));
        sql.forEach(
                "select failure from step where failure = any(?::bigint[]) and asset_id || '' = ? and kind in ('repair', 'pm', 'replacement')",
                row -> replaced.add(row.number("failure")),
                Sql.column(items, SettledCosts::digest),
                assetId);
    }

    /** Absent for a job that gave none, and for any other event. */
    public Optional<Double> wholeCost(HistoryItem item) {
        return item.data() instanceof EventData.MaintenanceDone job
                ? Optional.ofNullable(job.wholeCost())
                        .or(() -> Optional.ofNullable(wholeCosts.get(new Event.Key(item.source(), item.id()))))
                : Optional.empty();
    }

    /** Whether it is a failure whose estimate a job has replaced. */
    public boolean isReplaced(HistoryItem item) {
        return replaced.contains(digest(item));
    }

    private static long digest(HistoryItem item) {
        return EventData.FailureKey.of(item.source(), item.id(), item.data()).digest();
    }
}
