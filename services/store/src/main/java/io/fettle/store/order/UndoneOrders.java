package io.fettle.store.order;

import io.fettle.domain.order.Stamp;
import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Opens again the orders that an import closed or cancelled, once it has been undone. */
public record UndoneOrders(Sql sql, Instant now) {
    /**
     * Those are the orders from before it that Fettle itself closed when it let their assets go. One stays closed where its work has been done by something else since,
     * or a person has dealt with a later order for it.
     */
    public void reopenAfter(UUID importId) {
        List<UUID> closed =
                sql.list("""
                select it.id from import_run as run
                join import_hold as hold on hold.import_id = run.id
                join work_order as it on it.asset_id = hold.asset_id
                where run.id = ? and run.undone_at is not null and not it.live and it.document ->> 'changedBy' = ?
                    and (it.document ->> 'raisedAt')::timestamptz < run.started_at
                    and (it.document ->> 'changedAt')::timestamptz between run.started_at and least(run.undoing_at, coalesce(run.finished_at, run.started_at) + interval '1 day')
                    and not exists (select from event as job where job.asset_id = it.asset_id and job.type = 'fettle.maintenance.done' and not job.retracted
                        and job.received_at >= run.started_at and job.time >= (it.document ->> 'raisedAt')::timestamptz - interval '%d days'
                        and (lower(job.data ->> 'workOrderId') = it.id::text
                            or job.data ->> 'kind' = 'replacement' and coalesce(job.data ->> 'item', it.item) = it.item
                            or job.data ->> 'kind' = 'pm' and it.document ->> 'kind' = 'pm' and coalesce(job.data ->> 'item', '') = it.item))
                    and not exists (select from work_order as later where later.asset_id = it.asset_id and later.item = it.item and later.seq > it.seq
                        and later.document ->> 'kind' = it.document ->> 'kind' and later.current and not later.live)
                order by it.id
                """.formatted(WorkOrder.OLD_HISTORY_DAYS), row -> row.uuid("id"), importId, Stamp.FETTLE);
        var writer = new OrderWriter(sql);
        for (UUID id : closed) {
            writer.lock(id)
                    .filter(it -> !it.status().isLive() && new Reopening(sql, now).makeRoom(it))
                    .ifPresent(it ->
                            writer.write(List.of(new OrderWriter.Revision(it.restored(now), null, sql.startedAt()))));
        }
    }
}
