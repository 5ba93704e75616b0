package io.fettle.store.order;

import io.fettle.common.time.Days;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.store.history.EventRows;
import io.fettle.store.outbox.Outbox;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;

/**
 * Writes into the history the effectiveness that an order asked for, where the PM that answered it states none. The tracker reads
 * no order, so an asset's ages follow from its events alone.
 */
public record RatingTable(Sql sql) {
    /** A standing PM, {@code job}, that has no effectiveness and has never been given one. */
    private static final String UNRATED = """
        job.type = 'fettle.maintenance.done' and job.data ->> 'kind' = 'pm' and job.data ->> 'effectiveness' is null and not job.retracted
        and not exists (select from event as rating
            where rating.asset_id = job.asset_id and rating.type = 'fettle.maintenance.rated' and rating.time = job.time
                and rating.data ->> 'source' = job.source and rating.data ->> 'id' = job.id)
        """;

    /** For the first PM to name each order of these assets. */
    public List<Event> byName(Collection<String> assetIds) {
        return assetIds.isEmpty() ? List.of() : sql.list("""
            select job.source, job.id, job.asset_id, job.time, (it.document ->> 'effectiveness')::float8 as effectiveness
            from work_order as it
            cross join lateral (select * from event
                where asset_id = it.asset_id and type = 'fettle.maintenance.done' and data ->> 'workOrderId' is not null
                    and lower(data ->> 'workOrderId') = it.id::text and data ->> 'kind' = 'pm' and not retracted
                order by time, source, id limit 1) as job
            where it.asset_id = any(?) and it.document ->> 'effectiveness' is not null and %s
            """.formatted(UNRATED), RatingTable::rating, assetIds);
    }

    /** For the PMs that have closed these orders without naming them. */
    public List<Event> byTime(List<WorkOrder> closed) {
        List<WorkOrder> orders = closed.stream()
                .filter(it -> it.kind() == JobKind.PM
                        && it.due().effectiveness() != null
                        && it.work().doneAt() != null
                        && !it.work().doneAt().isBefore(Days.after(it.raisedAt(), -WorkOrder.OLD_HISTORY_DAYS)))
                .toList();
        return orders.isEmpty()
                ? List.of()
                : sql.list(
                        """
            select job.source, job.id, job.asset_id, job.time, effectiveness
            from unnest(?, ?::timestamptz[], ?::float8[]) as closed (asset_id, time, effectiveness)
            cross join lateral (select * from event as job where job.asset_id = closed.asset_id and job.time = closed.time and %s
                and not exists (select from work_order where asset_id = job.asset_id and id::text = lower(job.data ->> 'workOrderId'))
                order by job.source, job.id limit 1) as job
            """.formatted(UNRATED),
                        RatingTable::rating,
                        Sql.column(orders, WorkOrder::assetId),
                        Sql.column(orders, it -> it.work().doneAt()),
                        Sql.column(orders, it -> it.due().effectiveness()));
    }

    /**
     * They are stored here and now, so that the status waits for them, and go through the topic too, which must hold every event.
     *
     * @param since by asset, when the oldest input behind its ratings arrived
     */
    public void add(List<Event> ratings, Function<String, Instant> since) {
        List<Event> added = new ArrayList<>();
        EventRows.insertMissing(sql, ratings, (event, seq) -> added.add(event));
        StaleMarks.TRACKER.add(
                sql,
                added.stream()
                        .map(it -> new StaleMark(
                                it.assetId(),
                                Causes.of(Cause.MAINTENANCE),
                                Lane.LIVE,
                                since.apply(it.assetId()),
                                it.time()))
                        .toList());
        Outbox.add(
                sql,
                added.stream()
                        .map(it -> Outbox.message(it, since.apply(it.assetId())))
                        .toList());
    }

    private static Event rating(Row row) {
        return new Event(
                Event.OWN_SOURCE,
                "rating/" + UUID.randomUUID(),
                row.text("asset_id"),
                row.instant("time"),
                new EventData.MaintenanceRated(row.text("source"), row.text("id"), row.real("effectiveness"), null));
    }
}
