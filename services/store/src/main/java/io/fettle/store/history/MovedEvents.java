package io.fettle.store.history;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.usage.ItemAssignments;
import io.fettle.platform.database.Sql;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The items that some of an asset's failures and jobs have been moved to. */
public final class MovedEvents {
    private final Map<Event.Key, EventData.ItemAssigned> latest = new HashMap<>();

    public MovedEvents(Sql sql, String assetId, List<HistoryItem> items) {
        sql
                .list(
                        "select * from event where asset_id = ? and type = 'fettle.item.assigned' and time = any(?::timestamptz[]) and not retracted",
                        EventRows::read,
                        assetId,
                        Sql.column(items, HistoryItem::time))
                .stream()
                .filter(move -> items.stream()
                        .anyMatch(
                                it -> it.time().equals(move.time()) && it.key().equals(targetOf(move))))
                .sorted(ItemAssignments.LATEST_LAST)
                .forEach(move -> latest.put(targetOf(move), (EventData.ItemAssigned) move.data()));
    }

    /** The move that counts. */
    public Optional<EventData.ItemAssigned> of(HistoryItem item) {
        return Optional.ofNullable(latest.get(item.key()));
    }

    private static Event.Key targetOf(Event move) {
        var data = (EventData.ItemAssigned) move.data();
        return new Event.Key(data.source(), data.id());
    }
}
