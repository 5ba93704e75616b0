package io.fettle.dispatcher.store;

import io.fettle.dispatcher.order.LiveOrder;
import io.fettle.platform.asset.Cycle;
import io.fettle.platform.database.Sql;
import io.fettle.platform.plan.Plan;
import io.fettle.platform.plan.PlanBasis;
import io.fettle.platform.workorder.WorkOrder;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The set-based statements on work orders. */
record OrderTable(Sql sql) {
    /**
     * @param trackedCycle the asset's cycle by now, which may be ahead of its plan's
     * @param reportedAt the time of a job that names the live order
     */
    record Stored(
            Plan plan,
            Cycle cycle,
            Optional<Cycle> trackedCycle,
            Optional<LiveOrder> live,
            Optional<Instant> reportedAt) {}

    record Change(WorkOrder order, Cycle cycle) {}

    List<Stored> read(Collection<String> assetIds) {
        return sql.list(
                """
                select plan.document, plan.basis, asset.state -> 'cycle' as tracked_cycle,
                       live.document as live_order, live.cycle as live_cycle,
                       (select min(time) from event
                        where live.id is not null and event.asset_id = plan.asset_id and type = 'fettle.maintenance.done'
                          and not retracted and lower(data ->> 'workOrderId') = live.id::text) as reported_at
                from plan join asset on asset.id = plan.asset_id
                left join work_order as live
                    on live.asset_id = plan.asset_id and live.planned and live.status in ('open', 'in-progress')
                where plan.asset_id = any(?)
                """,
                row -> new Stored(
                        row.json("document", Plan.class),
                        row.json("basis", PlanBasis.class).cycle(),
                        row.optionalJson("tracked_cycle", Cycle.class),
                        row.optionalJson("live_order", WorkOrder.class)
                                .map(order -> new LiveOrder(order, row.json("live_cycle", Cycle.class))),
                        row.optionalInstant("reported_at")),
                assetIds);
    }

    /** Rows are written in the order given, so an order is closed before its successor takes the one live place. */
    void store(List<Change> changes) {
        if (!changes.isEmpty()) {
            sql.update(
                    """
                    insert into work_order (id, asset_id, status, cycle, document)
                    select * from unnest(?::uuid[], ?, ?, ?::json[], ?::json[])
                    on conflict (id) do update set status = excluded.status, cycle = excluded.cycle, document = excluded.document
                    """,
                    Sql.column(changes, it -> it.order().id()),
                    Sql.column(changes, it -> it.order().assetId()),
                    Sql.column(changes, it -> it.order().status()),
                    Sql.column(changes, Change::cycle),
                    Sql.column(changes, Change::order));
        }
    }
}
