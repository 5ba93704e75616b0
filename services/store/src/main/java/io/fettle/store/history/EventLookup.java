package io.fettle.store.history;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.platform.database.Sql;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds those of one asset's events that a person wants to correct, retract or restore. */
public record EventLookup(Sql sql, String assetId) {
    private static final int MOST = 2000;

    public Optional<HistoryItem> find(Event.Key key) {
        return where("asset_id || '' = ? and source = ? and id = ?", assetId, key.source(), key.id()).stream()
                .findFirst();
    }

    /** Those that have been undone too. */
    public List<HistoryItem> retractionsOf(Event.Key key) {
        return where(
                "asset_id || '' = ? and type = 'fettle.event.retracted' and data ->> 'id' = ? and data ->> 'source' = ?",
                assetId,
                key.id(),
                key.source());
    }

    /** Those whose ids go on from that one after a slash. */
    public List<HistoryItem> under(Event.Key key) {
        return where(
                "asset_id || '' = ? and source = ? and id > ? and id < ?",
                assetId,
                key.source(),
                key.id() + "/",
                key.id() + "0");
    }

    /** Retracted ones too. */
    public List<HistoryItem> registrations() {
        return where("asset_id = ? and type = 'fettle.asset.registered'", assetId);
    }

    /** The standing events that put it in a class. */
    public List<HistoryItem> namingClasses() {
        return where(
                "asset_id = ? and type in ('fettle.asset.registered', 'fettle.asset.updated') and not retracted and data ->> 'classId' is not null",
                assetId);
    }

    /** What its standing ratings add to that job. */
    public List<EventData.MaintenanceRated> ratingsOf(HistoryItem job) {
        return where(
                        "asset_id = ? and type = 'fettle.maintenance.rated' and time = ? and not retracted and data ->> 'source' = ? and data ->> 'id' = ?",
                        assetId,
                        job.time(),
                        job.source(),
                        job.id())
                .stream()
                .sorted(Comparator.comparing(it -> it.source().equals(Event.OWN_SOURCE)))
                .map(it -> (EventData.MaintenanceRated) it.data())
                .toList();
    }

    private List<HistoryItem> where(String condition, Object... parameters) {
        return sql.list(
                "select *, '{}'::text[] as flags from event where " + condition + " limit " + MOST,
                row -> EventHistory.listed(row).item(),
                parameters);
    }
}
