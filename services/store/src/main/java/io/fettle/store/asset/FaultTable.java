package io.fettle.store.asset;

import io.fettle.domain.asset.Fault;
import io.fettle.domain.event.EventData;
import io.fettle.platform.database.Sql;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Reads an asset's faults. They are kept in its track, so that a repeated code writes no more than a reading does. */
public record FaultTable(Sql sql) {

    /** The oldest first. Empty too while its track waits to be made again in a new form. */
    public List<Fault> of(String assetId) {
        return sql.first("select bookmark from track where asset_id = ?", row -> row.optionalBytes("bookmark"), assetId)
                .flatMap(bytes -> bytes.flatMap(Bookmark.FORMAT::unpack))
                .map(it -> it.track().faults())
                .orElse(List.of());
    }

    /** Its live order, or else its last. */
    public Optional<UUID> orderOf(String assetId, Fault fault) {
        EventData.FailureKey key = Fault.keyOf(assetId, fault.code());
        return sql.first(
                """
                select id::text from work_order where document -> 'failure' ->> 'id' = ? and document -> 'failure' ->> 'source' = ?
                    and (live and ? or (document -> 'failure' ->> 'time')::timestamptz = ?)
                order by live desc, seq desc limit 1
                """,
                row -> UUID.fromString(row.text("id")),
                key.id(),
                key.source(),
                fault.end() == null,
                fault.reports().first());
    }
}
