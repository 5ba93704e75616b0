package io.fettle.store.order;

import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.store.history.EventRows;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.UUID;

/**
 * Writes into the history what an order knew and the job that answered it left out: its item, a PM's effectiveness, or the failure that a whole
 * cost is for. The tracker reads no order, so an asset's ages and costs follow from its events alone.
 */
public record RatingTable(Sql sql) {
    /** A standing job, {@code job}, that has never been given a rating. */
    private static final String UNRATED = """
            job.type = 'fettle.maintenance.done' and not job.retracted
            and not exists (select from event as rating
                where rating.asset_id = job.asset_id and rating.type = 'fettle.maintenance.rated' and rating.time = job.time
                    and rating.data ->> 'source' = job.source and rating.data ->> 'id' = job.id)
            """;

    private static final String UNRATED_PM =
            "job.data ->> 'kind' = 'pm' and job.data ->> 'effectiveness' is null and " + UNRATED;

    /** For the repairs and replacements that name an order of these assets, and give no failure, though they have a whole cost, that failure has the asset down, or it is a fault code. */
    public List<Event> ofFailures(Collection<String> assetIds) {
        record Job(Event event, WorkOrder order) {}
        List<Job> jobs = assetIds.isEmpty()
                ? List.of()
                : sql.listReadable(
                        """
                select job.*, it.document from work_order as it
                join event as job on job.asset_id = it.asset_id and job.data ->> 'workOrderId' is not null
                    and lower(job.data ->> 'workOrderId') = it.id::text and job.data ->> 'kind' in ('repair', 'replacement')
                where it.asset_id = any(?) and job.data ->> 'kind' = it.document ->> 'kind'
                    and job.data -> 'failure' is null
                    and (job.data ->> 'wholeCost' is not null or it.document -> 'failure' ->> 'code' is not null or exists (
                        select from event where (source, id) = (it.document -> 'failure' ->> 'source', it.document -> 'failure' ->> 'id')
                            and (data ->> 'down' = 'true' or data ->> 'kind' in ('check', 'repair')))) and %s
                """.formatted(UNRATED),
                        row -> new Job(EventRows.read(row), row.json("document", WorkOrder.class)),
                        assetIds);
        return jobs.stream()
                .flatMap(job -> new RepairTable(sql)
                                .mendedBy(job.order(), job.event().time())
                                .map(failure -> rating(
                                        job.event().assetId(),
                                        job.event().time(),
                                        new EventData.MaintenanceRated(
                                                job.event().source(),
                                                job.event().id(),
                                                null,
                                                null,
                                                failure.key(),
                                                null)))
                                .stream())
                .toList();
    }

    /** For the jobs that name an item's order of these assets, and no item. */
    public List<Event> ofItems(Collection<String> assetIds, Instant now) {
        return assetIds.isEmpty()
                ? List.of()
                : sql.list(
                        """
                select job.source, job.id, job.asset_id, job.time, it.item from work_order as it
                join event as job on job.asset_id = it.asset_id and job.type = 'fettle.maintenance.done' and job.data ->> 'workOrderId' is not null
                    and lower(job.data ->> 'workOrderId') = it.id::text
                where it.asset_id = any(?) and it.item <> '' and job.data -> 'item' is null and not job.retracted
                    and not exists (select from event as moved
                        where moved.asset_id = job.asset_id and moved.type = 'fettle.item.assigned' and moved.time = job.time
                            and moved.data ->> 'source' = job.source and moved.data ->> 'id' = job.id)
                """,
                        row -> rating(
                                row.text("asset_id"),
                                row.instant("time"),
                                new EventData.ItemAssigned(
                                        row.text("source"), row.text("id"), row.text("item"), now, null, null)),
                        assetIds);
    }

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
            """.formatted(UNRATED_PM), RatingTable::rating, assetIds);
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
            from unnest(?, ?::timestamptz[], ?::float8[], ?) as closed (asset_id, time, effectiveness, item)
            cross join lateral (select * from event as job where job.asset_id = closed.asset_id and job.time = closed.time and %s
                and job.data ->> 'item' is not distinct from closed.item
                and not exists (select from work_order where asset_id = job.asset_id and id::text = lower(job.data ->> 'workOrderId'))
                order by job.source, job.id limit 1) as job
            """.formatted(UNRATED_PM),
                        RatingTable::rating,
                        Sql.column(orders, WorkOrder::assetId),
                        Sql.column(orders, it -> it.work().doneAt()),
                        Sql.column(orders, it -> it.due().effectiveness()),
                        Sql.column(orders, it -> it.brief().item()));
    }

    private static Event rating(Row row) {
        return rating(
                row.text("asset_id"),
                row.instant("time"),
                new EventData.MaintenanceRated(
                        row.text("source"), row.text("id"), row.real("effectiveness"), null, null, null));
    }

    private static Event rating(String assetId, Instant time, EventData data) {
        return new Event(Event.OWN_SOURCE, "rating/" + UUID.randomUUID(), assetId, time, data);
    }
}
