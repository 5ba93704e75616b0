package io.fettle.store.order;

import io.fettle.domain.asset.Cycle;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlanBasis;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The dispatcher's set-based statements on work orders. */
public record OrderTable(Sql sql) {
    /** The time of a job that names the order {@code it}. For a current order, the asset's state must hold it, as the next is raised on that. */
    public static final String REPORTED_AT = """
   (select min(time) from event
    where event.asset_id = it.asset_id and type = 'fettle.maintenance.done' and (not retracted or not it.live)
        and data ->> 'workOrderId' is not null and lower(data ->> 'workOrderId') = it.id::text
        and not (it.current and exists (select from stale_mark where stale_mark.asset_id = it.asset_id and replay_from <= event.time))) as reported_at
   """;

    /**
     * @param trackedCycle the asset's cycle by now, which may be ahead of its plan's
     * @param reportedAt the time of a job that names the current order
     */
    public record Stored(
            Plan plan,
            PlanBasis basis,
            Optional<Cycle> trackedCycle,
            Optional<String> name,
            Optional<String> depot,
            Optional<WorkOrder> current,
            Optional<PlanBasis> currentBasis,
            Optional<Instant> reportedAt) {}

    /** Those of the assets that have no order, and no action within its lead time. After a refit that is most of a class. */
    public List<String> withNoOrderInSight(Collection<String> assetIds, Instant now) {
        return assetIds.isEmpty() ? List.of() : sql.list("""
            select asset_id from plan where asset_id = any(?) and (order_at is null or order_at > ?)
            and not exists (select from work_order where work_order.asset_id = plan.asset_id and (live or current))
            """, row -> row.text("asset_id"), assetIds, now);
    }

    public List<Stored> read(Collection<String> assetIds) {
        return sql.listLarge(
                """
                select plan.document, plan.basis, asset.state -> 'cycle' as tracked_cycle, asset.state ->> 'name' as name, asset.depot,
           it.document as current_order, it.basis as current_basis,
    """ + REPORTED_AT + """
    from plan join asset on asset.id = plan.asset_id
    left join work_order as it on it.asset_id = plan.asset_id and it.current
    where plan.asset_id = any(?)
    """,
                row -> new Stored(
                        row.json("document", Plan.class),
                        row.json("basis", PlanBasis.class),
                        row.optionalJson("tracked_cycle", Cycle.class),
                        row.optionalText("name"),
                        row.optionalText("depot"),
                        row.optionalJson("current_order", WorkOrder.class),
                        row.optionalJson("current_basis", PlanBasis.class),
                        row.optionalInstant("reported_at")),
                assetIds);
    }

    /** By asset, the current order if it has a time of its own or was cancelled, without its tasks. One that is damaged is passed over. */
    public Map<String, CurrentOrder> arranged(Collection<String> assetIds, Catalog catalog) {
        return assetIds.isEmpty()
                ? Map.of()
                : sql
                        .listReadable(
                                """
                select basis, case when json_typeof(document) = 'object' then (document::jsonb || '{"tasks": []}')::json else document end as document
                from work_order where asset_id = any(?) and current and status <> 'done'
                    and (status <> 'open' or slot is not null or coalesce(document ->> 'pinnedDate', document ->> 'deferredUntil') is not null)
                """,
                                row -> CurrentOrder.of(
                                        row.json("document", WorkOrder.class),
                                        row.json("basis", PlanBasis.class),
                                        catalog),
                                assetIds)
                        .stream()
                        .collect(Collectors.toMap(it -> it.order().assetId(), it -> it, (one, other) -> one));
    }

    /** Gives these assets the current orders that are named, and the others among them none. */
    public void makeCurrent(Collection<String> assetIds, List<CurrentOrder> orders) {
        if (assetIds.isEmpty()) {
            return;
        }
        List<@Nullable Object> ids = Sql.column(orders, it -> it.order().id());
        sql.update(
                "update work_order set current = false where current and asset_id = any(?) and id <> all(?::uuid[])",
                assetIds,
                ids);
        sql.update(
                "update work_order set current = true, basis = made.basis from unnest(?::uuid[], ?::json[]) as made (id, basis) where work_order.id = made.id",
                ids,
                Sql.column(orders, CurrentOrder::basis));
    }

    /** Marks the assets whose action is within its lead time, and has no order. */
    public void markUnordered(Instant now) {
        StaleMarks.DISPATCHER.addUnmarked(sql, Lane.BULK, """
    select asset_id from plan where order_at <= ? and not exists (
        select from work_order
        where work_order.asset_id = plan.asset_id and current and status <> 'done')
    """, now);
    }
}
