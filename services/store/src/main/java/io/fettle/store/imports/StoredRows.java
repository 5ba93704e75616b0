package io.fettle.store.imports;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.store.history.EventRows;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;

/** Finds the imported rows that a file may repeat or correct. Only those that stand, and that have reached the history, are found. */
public record StoredRows(Sql sql, String layout) {
    private static final int MOST_EACH = 200;
    private static final int MOST = 20_000;

    /** Whether the id of {@code event} is that of a file's row. */
    private static final String OF_A_ROW = "event.source = '" + ImportedEvents.SOURCE
            + "' and event.id ~ '^[0-9a-f]{32}-[1-9][0-9]{0,8}([.][0-9]{1,9})?$'";

    /** Those of the same asset and time as one of these. */
    public List<RowAnswer.Stored> beside(List<RowQuestion.Probe> rows) {
        return rows.isEmpty()
                ? List.of()
                : read(
                        """
                select event.* from (select distinct * from unnest(?, ?::timestamptz[]) as it (asset_id, time)) as asked
                cross join lateral (select * from event where asset_id = asked.asset_id and time = asked.time and %s order by id limit %d) as event
                """.formatted(OF_A_ROW, MOST_EACH),
                        Sql.column(rows, RowQuestion.Probe::assetId),
                        Sql.column(rows, RowQuestion.Probe::time));
    }

    public boolean knowsLayout() {
        return sql.exists("select from import_run where layout = ? and events > 0", layout);
    }

    public List<RowAnswer.Stored> under(Collection<String> orders) {
        return orders.isEmpty() ? List.of() : read("""
                select event.* from unnest(?) as asked (key)
                cross join lateral (select * from imported_event where order_key = asked.key and undone_by is null order by row_id limit %d) as it
                join event on event.id = %s and %s
                """.formatted(MOST_EACH, ImportedEvents.EVENT_ID, OF_A_ROW), orders);
    }

    public List<RowAnswer.Past> pastOf(List<String> assetIds) {
        if (assetIds.isEmpty()) {
            return List.of();
        }
        Map<String, List<RowAnswer.Stored>> registrations = read(
                        "select * from event where asset_id = any(?) and type = 'fettle.asset.registered' and "
                                + OF_A_ROW + " offset 0",
                        assetIds)
                .stream()
                .collect(Collectors.groupingBy(RowAnswer.Stored::assetId));
        return sql.list(
                """
                select asked.id, newest.time from unnest(?) as asked (id) cross join lateral (
                    select time from event where asset_id = asked.id and not retracted and type not in ('fettle.event.retracted', 'fettle.asset.updated')
                    order by time desc limit 1) as newest
                """,
                row -> new RowAnswer.Past(
                        row.text("id"), row.instant("time"), registrations.getOrDefault(row.text("id"), List.of())),
                assetIds);
    }

    private List<RowAnswer.Stored> read(String events, Object... parameters) {
        return sql
                .listLarge(
                        """
                        with found as materialized (%s), asking as (select ?::text as layout)
                        select found.*, it.order_key, case when move.row_id is null then it.item else move.item end as item_now,
                            case when it.runs = '{}' then 'undone'
                                when (select max(seq) from import_run, asking where import_run.layout = asking.layout and finished_at is not null and undoing_at is null) = any(it.runs) then 'last-alike'
                                else (select case bool_or(import_run.layout = asking.layout) when true then 'alike' when false then 'other' else 'unknown' end
                                    from import_run, asking where seq = any(it.runs)) end as origin
                        from found
                        cross join lateral (select * from imported_event as it
                            where row_id = split_part(found.id, '.', 1) and generation = ('0' || split_part(found.id, '.', 2))::integer and %s offset 0) as it
                        left join %s on true
                        limit %d
                        """.formatted(events, ImportedEvents.STANDS, ImportedItems.MOVE, MOST),
                        StoredRows::read,
                        ArrayUtils.add(parameters, layout))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<RowAnswer.Stored> read(Row row) {
        Event event = EventRows.read(row);
        return RowGist.of(event.data())
                .map(gist -> new RowAnswer.Stored(
                        RowId.Version.ofEvent(event.id()),
                        event.assetId(),
                        event.time(),
                        gist,
                        row.optionalText("item_now").orElse(null),
                        row.optionalText("order_key").orElse(null),
                        row.constant("origin", RowAnswer.Origin.class),
                        row.truth("retracted"),
                        event.data() instanceof EventData.FailureOccurred it
                                ? it.keyAs(event.source(), event.id())
                                : null));
    }
}
