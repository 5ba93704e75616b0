package io.fettle.store.order;

import io.fettle.domain.asset.Fault;
import io.fettle.domain.asset.Stoppages;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.Brief;
import io.fettle.domain.order.FaultOrders;
import io.fettle.domain.order.RepairRules;
import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Sql;
import io.fettle.store.history.EventRows;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The dispatcher's statements on repairs, and on the other orders that follow no plan. */
public record RepairTable(Sql sql) {
    /** Further failures get their orders as these are closed. */
    public static final int MOST_LIVE = 1000;

    /** The item of the event {@code failure}, or the one that it has been moved to. */
    private static final String ITEM = """
        (coalesce((select data from event as moved
                   where moved.asset_id = failure.asset_id and moved.type = 'fettle.item.assigned' and moved.time = failure.time and not moved.retracted
                       and moved.data ->> 'source' = failure.source and moved.data ->> 'id' = failure.id
                   order by (moved.data ->> 'assignedAt')::timestamptz desc, moved.source desc, moved.id desc limit 1), failure.data) ->> 'item')
        """;

    /** A repair, or a failure that needs one, with the item that failed. */
    public record OfItem<T>(Optional<String> item, T repair) {}

    /** Whether the order {@code other} is for the failure {@code failure}. */
    private static final String FOR_FAILURE = """
        other.document -> 'failure' ->> 'id' = coalesce(failure.data -> 'corrects' ->> 'id', failure.id collate "default")
                and other.document -> 'failure' ->> 'source' = coalesce(failure.data -> 'corrects' ->> 'source', failure.source collate "default")
        """;

    /** The failure of the order {@code it}, or the correction that stands in its place. */
    private static final String ITS_FAILURE = """
            lateral (
                select * from (
                    select * from event where (source, id) = (it.document -> 'failure' ->> 'source', it.document -> 'failure' ->> 'id')
                    union all select * from event
                    where asset_id = it.asset_id and data -> 'corrects' is not null and not retracted
                        and data -> 'corrects' ->> 'id' = it.document -> 'failure' ->> 'id'
                        and data -> 'corrects' ->> 'source' = it.document -> 'failure' ->> 'source') as version
                order by retracted, seq desc limit 1) as failure
            """;

    /** Null where no job names the order {@code other}, and else whether one that does stands. */
    private static final String JOB_STANDS = """
        (select bool_or(not job.retracted) from event as job
         where job.asset_id = other.asset_id and job.type = 'fettle.maintenance.done' and job.data ->> 'workOrderId' is not null
             and lower(job.data ->> 'workOrderId') = other.id::text)
        """;

    /** Whether the order {@code other} is live, a person has cancelled it, or it is done and that job is not retracted. */
    private static final String STANDS = """
        (live or status = 'done' and coalesce(%s, true)
         or status = 'cancelled' and exists (
            select from order_revision where order_id = other.id and revision = (other.document ->> 'revision')::bigint and request is not null))
        """.formatted(JOB_STANDS);

    /**
     * The failures of the asset {@code plan} that need an order: those since a given time, and older ones that once had one or keep it down. Of several versions of one, only the last counts.
     */
    private static final String UNMENDED = """
        select failure.*, %s as item from (
                select source, id from event where asset_id = plan.asset_id and time >= ? and type in ('fettle.failure.occurred', 'fettle.maintenance.done')
                    and (type = 'fettle.failure.occurred' or data ->> 'passed' = 'false')
                union select failure.source, failure.id from work_order as it, %s where it.asset_id = plan.asset_id and not live
                union
                select source, event.id from asset, json_array_elements(state -> 'stoppages' -> 'down') as down, event
                where asset.id = plan.asset_id and event.asset_id = plan.asset_id and time = (down ->> 'since')::timestamptz
                    and data ->> 'down' = 'true') as candidate (source, id)
            join event as failure on (failure.source, failure.id) = (candidate.source, candidate.id)
        where not retracted and data ->> 'kind' is distinct from 'major' and data ->> 'repaired' is distinct from 'true'
            and not exists (select from event as later
                where later.asset_id = failure.asset_id and later.data -> 'corrects' is not null and not later.retracted and later.seq <> failure.seq
                    and later.data -> 'corrects' = coalesce(failure.data -> 'corrects', jsonb_build_object('source', failure.source, 'id', failure.id))
                    and (failure.data -> 'corrects' is null or later.seq > failure.seq))
            and (plan.basis -> 'cycle' ->> 'jobs' = '0' or time >= (plan.basis -> 'cycle' ->> 'lifeStart')::timestamptz)
            and not exists (select from work_order as other where %s and %s)
        order by time, failure.source, failure.id
        limit greatest(0, %d - (select count(*) from work_order where asset_id = plan.asset_id and live and not current))
        """.formatted(ITEM, ITS_FAILURE, FOR_FAILURE, STANDS, MOST_LIVE);

    /** By asset, the number of its live orders and of the failures that need one, each counted no further than {@code most}. */
    public Map<String, Long> weights(Collection<String> assetIds, Instant since, int most) {
        Map<String, Long> weights = new HashMap<>();
        sql.forEach(
                "select asset_id, (select count(*) from (select from work_order where asset_id = plan.asset_id and live limit ?) as orders)"
                        + " + (select count(*) from (select from (" + UNMENDED
                        + ") as unmended limit ?) as failures)"
                        + " + coalesce((select json_array_length(state -> 'faults') from asset where id = plan.asset_id), 0) as weight from plan where asset_id = any(?)",
                row -> weights.put(row.text("asset_id"), row.number("weight")),
                most,
                since,
                most,
                assetIds);
        return weights;
    }

    /** By asset, the live orders that follow no plan. */
    public Map<String, List<OfItem<RepairRules.Live>>> unplanned(Collection<String> assetIds) {
        Map<String, List<OfItem<RepairRules.Live>>> live = new HashMap<>();
        sql.forEachLarge(
                "select it.asset_id, document, failure.source, failure.id, failure.type, failure.time, failure.data,"
                        + " coalesce(failure.retracted or failure.data ->> 'kind' = 'major' or failure.data ->> 'repaired' = 'true', false) as retracted, "
                        + ITEM
                        + " as failed_item, " + OrderTable.REPORTED_AT
                        + """
            , exists (select from work_order as other where %s and status = 'done' and %s) as mended
            from work_order as it
            left join %s on true
            where it.asset_id = any(?) and live and not current
            """.formatted(FOR_FAILURE, JOB_STANDS, ITS_FAILURE),
                row -> live.computeIfAbsent(row.text("asset_id"), id -> new ArrayList<>())
                        .add(new OfItem<>(
                                row.optionalText("failed_item"),
                                new RepairRules.Live(
                                        row.json("document", WorkOrder.class),
                                        row.optionalInstant("reported_at"),
                                        row.truth("retracted"),
                                        row.truth("mended"),
                                        row.optionalText("type").map(it -> Brief.Failure.of(EventRows.read(row)))))),
                assetIds);
        return live;
    }

    /** By asset, the oldest first. */
    public Map<String, List<OfItem<RepairRules.Unmended>>> unmended(Collection<String> assetIds, Instant since) {
        Map<String, List<OfItem<RepairRules.Unmended>>> unmended = new HashMap<>();
        sql.forEachLarge(
                "select unmended.* from plan cross join lateral (" + UNMENDED
                        + ") as unmended where plan.asset_id = any(?)",
                row -> unmended.computeIfAbsent(row.text("asset_id"), id -> new ArrayList<>())
                        .add(new OfItem<>(row.optionalText("item"), unmended(EventRows.read(row)))),
                since,
                assetIds);
        return unmended;
    }

    /** For each of these faults that has had an order which is no longer live. A completion counts before its job has reached the history. */
    public Map<EventData.FailureKey, FaultOrders.Settled> settled(List<EventData.FailureKey> faults) {
        Map<EventData.FailureKey, FaultOrders.Settled> settled = new HashMap<>();
        if (!faults.isEmpty()) {
            sql.forEach(
                    """
                    select fault.id, max((document ->> 'changedAt')::timestamptz) as changed_at,
                        max(coalesce((document ->> 'doneAt')::timestamptz,
                            greatest((document ->> 'changedAt')::timestamptz, (document -> 'failure' ->> 'time')::timestamptz))) filter (where %s) as until
                    from unnest(?) as fault (id) join work_order as other
                        on document -> 'failure' ->> 'id' = fault.id and document -> 'failure' ->> 'source' = ? and not live
                    group by fault.id
                    """.formatted(STANDS),
                    row -> settled.put(
                            new EventData.FailureKey(Fault.SOURCE, row.text("id")),
                            new FaultOrders.Settled(row.optionalInstant("until"), row.instant("changed_at"))),
                    Sql.column(faults, EventData.FailureKey::id),
                    Fault.SOURCE);
        }
        return settled;
    }

    /** Whether the check of that return has an order that is live, that a person has cancelled, or whose job stands. */
    public boolean hasCheck(String assetId, Stoppages.Return back) {
        return sql.exists(
                "select from work_order as other where asset_id = ? and document ->> 'kind' = 'check' and (document ->> 'dueAt')::timestamptz = ? and "
                        + STANDS,
                assetId,
                back.since());
    }

    /** The failure that the order's job mends, if it is done at that time. */
    public Optional<Brief.Failure> mendedBy(WorkOrder order, Instant doneAt) {
        return order.kind() == JobKind.REPLACEMENT
                ? breakdown(order.assetId(), order.brief().item(), doneAt)
                : Optional.ofNullable(order.brief().failure());
    }

    /** The major failure that a replacement of that item, or else of the machine, would end then. Of several reports, it is the first with an estimate. */
    public Optional<Brief.Failure> breakdown(String assetId, @Nullable String item, Instant time) {
        return sql.first(
                """
                select * from event as failure where asset_id = ? and type = 'fettle.failure.occurred' and data ->> 'kind' = 'major' and not retracted and time <= ?
                    and %1$s is not distinct from ?::text
                    and time > coalesce((select max(time) from event as failure where asset_id = ? and type = 'fettle.maintenance.done'
                        and data ->> 'kind' = 'replacement' and not retracted and time < ?
                        and coalesce(%1$s in (?::text, split_part(?::text, '/', 1)), %1$s is null)), '-infinity')
                order by data -> 'cost' is null, time, source, id limit 1
                """.formatted(ITEM),
                row -> Brief.Failure.of(EventRows.read(row)),
                assetId,
                time,
                item,
                assetId,
                time,
                item,
                item);
    }

    private static RepairRules.Unmended unmended(Event event) {
        return new RepairRules.Unmended(
                Brief.Failure.of(event),
                event.data().meterId() == null ? event.data().meter() : null);
    }
}
