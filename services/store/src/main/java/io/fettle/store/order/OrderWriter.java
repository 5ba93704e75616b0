package io.fettle.store.order;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.list.Parts;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.order.Stamp;
import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Sql;
import io.fettle.store.outbox.Outbox;
import io.fettle.store.queue.DepotMarks;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.LedgerMarks;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one way in which orders are written: each revision with its history, its announcements, and marks for its depot and its asset's forecast. */
public record OrderWriter(Sql sql) {
    private static final int ORDERS_AT_ONCE = 100;
    /**
     * @param request a digest of the request that made it, by which a retry is known
     * @param since when the oldest input behind it arrived
     */
    public record Revision(WorkOrder order, @Nullable String request, Instant since, Lane lane) {

        public Revision(WorkOrder order, @Nullable String request, Instant since) {
            this(order, request, since, Lane.LIVE);
        }
    }

    /** Locks the live orders of these assets. Everyone who writes an order locks first, by id, so nobody deadlocks. */
    public void lockLive(Collection<String> assetIds) {
        sql.update("select from work_order where live and asset_id = any(?) order by id for update", assetIds);
    }

    public long countLiveAt(String depotId) {
        return sql.count("select count(*) from work_order where live and depot = ?", depotId);
    }

    /** Locks those of the depot's live orders that are named or have a slot, and answers their ids. */
    public List<UUID> lockLiveAt(String depotId, Collection<UUID> named) {
        return sql.list(
                "select id from work_order where live and depot = ? and (id in (select unnest(?::uuid[])) or slot is not null) order by id for update",
                row -> row.uuid("id"),
                depotId,
                named);
    }

    /** Hands them on a few at a time, and passes over any that is damaged. */
    public void read(List<UUID> ids, Consumer<List<WorkOrder>> reader) {
        for (List<UUID> some : Parts.of(ids, ORDERS_AT_ONCE)) {
            reader.accept(sql.listReadable(
                    "select document from work_order where id = any(?::uuid[]) order by id",
                    row -> row.json("document", WorkOrder.class),
                    some));
        }
    }

    /** Locks the orders of that visit, and answers them by their age. */
    public List<WorkOrder> lockVisit(UUID visitId) {
        sql.update("select from work_order where visit_id = ? order by id for update", visitId);
        return new OrderQueries(sql).ofVisit(visitId);
    }

    public Optional<WorkOrder> lock(UUID id) {
        return sql.first(
                "select document from work_order where id = ? for update",
                row -> row.json("document", WorkOrder.class),
                id);
    }

    /** At most one revision of each order. */
    public void write(List<Revision> revisions) {
        if (revisions.isEmpty()) {
            return;
        }
        List<WorkOrder> orders = revisions.stream().map(Revision::order).toList();
        new BulkStatement<Revision>(
                        sql,
                        """
                with written as (select * from unnest(?::uuid[], ?, ?, ?, ?::bigint[], ?, ?::timestamptz[], ?::timestamptz[], ?::json[], ?, ?::uuid[], ?)
                         as written (id, asset_id, depot, status, revision, request, starts, ends, document, item, visit_id, mechanic)),
         kept as (insert into order_revision (order_id, revision, request, document)
                  select id, revision, request, document from written)
    insert into work_order (id, asset_id, depot, status, slot, document, item, visit_id, mechanic)
                select id, asset_id, depot, status, case when starts <= ends then tstzrange(starts, ends) end, document, item, visit_id, mechanic from written
    on conflict (id) do update set depot = excluded.depot, status = excluded.status, slot = excluded.slot, document = excluded.document,
        item = excluded.item, visit_id = excluded.visit_id, mechanic = excluded.mechanic
    """,
                        it -> it.order().id(),
                        it -> it.order().assetId(),
                        it -> it.order().brief().depot(),
                        it -> it.order().status(),
                        it -> it.order().revision(),
                        Revision::request,
                        it -> it.order().shownStart().orElse(null),
                        it -> it.order().shownEnd().orElse(null),
                        Revision::order,
                        it -> requireNonNullElse(it.order().brief().item(), ""),
                        it -> it.order().brief().visitId(),
                        it -> it.order().handling().mechanic())
                .sendAll(revisions);
        Outbox.add(
                sql,
                () -> revisions.stream()
                        .map(it -> Outbox.message(it.order(), it.since()).in(it.lane()))
                        .iterator());
        Deliveries.queue(sql, orders);
        LedgerMarks.add(
                sql,
                orders.stream()
                        .filter(it -> it.status() == WorkOrder.Status.DONE
                                || it.stamp().change() == Stamp.Change.REOPENED)
                        .map(WorkOrder::assetId)
                        .toList());
        StaleMarks.PLANNER.add(
                sql,
                revisions.stream()
                        .filter(it -> it.order().movesForecast())
                        .map(it -> new StaleMark(
                                it.order().assetId(),
                                Causes.of(Cause.FORECAST),
                                it.request() == null ? Lane.FORECAST : Lane.LIVE,
                                it.since()))
                        .toList());
        DepotMarks.add(
                sql,
                revisions.stream()
                        .filter(it -> it.order().stamp().change() != Stamp.Change.SCHEDULED)
                        .flatMap(it -> Stream.ofNullable(it.order().brief().depot()))
                        .distinct()
                        .toList());
    }
}
