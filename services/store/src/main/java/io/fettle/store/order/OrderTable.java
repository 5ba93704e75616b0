package io.fettle.store.order;

import io.fettle.common.json.Json;
import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.FaultToRepair;
import io.fettle.domain.asset.Stoppages;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.order.Briefings;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.order.VisitRules;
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
     * @param outdated whether the asset has had a job, or a correction, that its plan does not know of
     * @param unchecked the return whose check it waits for
     */
    public record Stored(
            Plan plan,
            PlanBasis basis,
            boolean outdated,
            boolean registered,
            Optional<String> name,
            Optional<String> depot,
            Optional<Stoppages.Return> unchecked,
            List<FaultToRepair> faults) {
        public Briefings briefings(Catalog catalog) {
            return new Briefings(basis, catalog, name.orElse(null), depot.orElse(null));
        }
    }

    /** Those of the assets that have no order, and no action within its lead time. After a refit that is most of a class. */
    public List<String> withNoOrderInSight(Collection<String> assetIds, Instant now) {
        return assetIds.isEmpty() ? List.of() : sql.list("""
            select asset_id from plan where asset_id = any(?) and (order_at is null or order_at > ?)
            and not exists (select from work_order where work_order.asset_id = plan.asset_id and (live or current))
                    and (select coalesce(state -> 'stoppages' -> 'unchecked', state -> 'faults') from asset where id = plan.asset_id) is null
            """, row -> row.text("asset_id"), assetIds, now);
    }

    public List<Stored> read(Collection<String> assetIds) {
        return sql.listLarge(
                """
                select plan.document, plan.basis, asset.state -> 'cycle' as tracked_cycle, asset.state ->> 'name' as name, asset.depot, asset.status <> 'waiting' as registered,
                    coalesce(asset.state -> 'items' ->> 'jobs', '0')::integer as item_jobs, asset.state -> 'stoppages' -> 'unchecked' as unchecked,
                    array(select json_array_elements(asset.state -> 'faults')::text) as faults,
                    exists (select from stale_mark where stale_mark.asset_id = asset.id and stage || '' = 'tracker' and 'retraction' = any(causes)
                        and problem is null) as corrected
                from plan join asset on asset.id = plan.asset_id where plan.asset_id = any(?)
                """,
                row -> {
                    PlanBasis basis = row.json("basis", PlanBasis.class);
                    return new Stored(
                            row.json("document", Plan.class),
                            basis,
                            row.truth("corrected")
                                    || row.optionalJson("tracked_cycle", Cycle.class)
                                            .filter(it -> !it.equals(basis.cycle())
                                                    || row.number("item_jobs") != basis.itemJobs())
                                            .isPresent(),
                            row.truth("registered"),
                            row.optionalText("name"),
                            row.optionalText("depot"),
                            row.optionalJson("unchecked", Stoppages.Return.class),
                            row.texts("faults").stream()
                                    .map(it -> Json.readOwn(it, FaultToRepair.class))
                                    .toList());
                },
                assetIds);
    }

    /** By asset, the current order of each of its clocks. */
    public Map<String, List<VisitRules.Ordered>> current(Collection<String> assetIds, Catalog catalog) {
        return sql
                .listLarge(
                        """
                        select document, basis, (select max((document ->> 'changedAt')::timestamptz) from work_order
                            where visit_id = it.visit_id and status = 'done') as visit_done_at,
                        """ + REPORTED_AT + " from work_order as it where asset_id = any(?) and current",
                        row -> new VisitRules.Ordered(
                                CurrentOrder.of(
                                        row.json("document", WorkOrder.class),
                                        row.json("basis", PlanBasis.class),
                                        catalog),
                                row.optionalInstant("reported_at"),
                                row.optionalInstant("visit_done_at")),
                        assetIds)
                .stream()
                .collect(Collectors.groupingBy(it -> it.current().order().assetId()));
    }

    /** By asset, the current orders that have a time of their own or were cancelled, without their tasks. One that is damaged is passed over. */
    public Map<String, List<CurrentOrder>> arranged(Collection<String> assetIds, Catalog catalog) {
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
                        .collect(Collectors.groupingBy(it -> it.order().assetId()));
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

    /** Marks the assets that have a job within its lead time and no order for it, or one that has waited long enough for its report. */
    public void markUnordered(Instant now) {
        StaleMarks.DISPATCHER.addUnmarked(sql, Lane.BULK, """
                with moment as (select ?::timestamptz as now)
                select asset_id from plan where order_at <= (select now from moment) and exists (
                    select from json_each_text(coalesce(order_times, json_build_object('', order_at))) as job (item, due)
                    where due::timestamptz <= (select now from moment) and not exists (
                        select from work_order where work_order.asset_id = plan.asset_id and work_order.item = job.item collate "C" and current and status <> 'done'))
                union
                select asset_id from work_order as it where live and status = 'open' and visit_id is not null and (select now from moment) - interval '%d seconds' >= (
                    select max((document ->> 'changedAt')::timestamptz) from work_order where visit_id = it.visit_id and status = 'done')
                """.formatted(VisitRules.REPORTING.toSeconds()), now);
    }
}
