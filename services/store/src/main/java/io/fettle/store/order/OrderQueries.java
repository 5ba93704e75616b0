package io.fettle.store.order;

import io.fettle.common.text.Text;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads work orders and their revisions, for people. Lists for pages pass over an order that is damaged. */
public record OrderQueries(Sql sql) {
    private static final String FILTERED = """
            from work_order
            where seq > ? and (?::text is null or asset_id = ?) and (?::text is null or depot = ?) and (?::text is null or status = ?)
            order by seq limit ?
            """;

    private static final String IN_CALENDAR =
            "from work_order where depot = ? and (live or status = 'done' and (document ->> 'doneAt')::timestamptz > ?)";

    /** A part that is absent lets all through. */
    public record Filter(@Nullable String assetId, @Nullable String depot, WorkOrder.@Nullable Status status) {
        public static Filter of(@Nullable String assetId, @Nullable String depot, @Nullable String status) {
            Text.requireId("asset", assetId);
            Text.requireId("depot", depot);
            return new Filter(
                    assetId, depot, status == null ? null : PublicName.parse(WorkOrder.Status.class, "status", status));
        }

        private @Nullable Object[] parameters(Paging paging) {
            return new @Nullable Object[] {
                paging.afterSeq(), assetId, assetId, depot, depot, status, status, paging.rowsWanted()
            };
        }
    }

    /** The live orders without a slot at one depot, or else those at none of the defined depots. */
    public record Unslotted(Optional<String> depot, List<String> defined) {
        private String from() {
            return "from work_order where live and "
                    + (depot.isPresent() ? "depot = any(?) and slot is null" : "(depot is null or depot <> all(?))");
        }

        private List<String> depots() {
            return depot.map(List::of).orElse(defined);
        }
    }

    private record Stored(long seq, String document) {}

    public Optional<WorkOrder> find(UUID id) {
        return sql.first("select document from work_order where id = ?", OrderQueries::read, id);
    }

    /** Oldest first. */
    public List<WorkOrder> ofVisit(UUID visitId) {
        return sql.list("select document from work_order where visit_id = ? order by seq", OrderQueries::read, visitId);
    }

    /** The orders that were left out when that visit was completed, as they are now. No other step of a person takes an order out of its visit. */
    public List<WorkOrder> leftOutOf(WorkshopVisit visit) {
        return sql.list(
                """
                select document from work_order as it
                where asset_id = ? and visit_id is distinct from ?::uuid and exists (
                    select from order_revision as step
                    join order_revision as earlier on earlier.order_id = step.order_id and earlier.revision = step.revision - 1
                    where step.order_id = it.id and step.request is not null
                        and step.document ->> 'visitId' is null and earlier.document ->> 'visitId' = ?)
                order by seq
                """, OrderQueries::read, visit.assetId(), visit.id(), visit.id().toString());
    }

    /** By the age of their first orders. The status is that of the whole visit. */
    public Page<WorkshopVisit> visits(Filter filter, Paging paging) {
        record Found(UUID id, long seq) {}
        List<Found> found =
                sql.list("""
                select visit_id, seq from work_order as it
                where visit_id is not null and seq > ? and (?::text is null or asset_id = ?) and (?::text is null or depot = ?)
                    and not exists (select from work_order where visit_id = it.visit_id and seq < it.seq)
                    and (?::text is null or ? = (
                        select case when bool_or(live) then case when bool_or(status in ('in-progress', 'done')) then 'in-progress' else 'open' end
                                    when bool_or(status = 'done') then 'done' else 'cancelled' end
                        from work_order where visit_id = it.visit_id))
                order by seq limit ?
                """, row -> new Found(row.uuid("visit_id"), row.number("seq")), filter.parameters(paging));
        return paging.page(found, it -> Paging.Cursor.of(it.seq()))
                .flatMap(it -> Optional.of(ofVisit(it.id()))
                        .filter(all -> !all.isEmpty())
                        .map(all -> WorkshopVisit.of(it.id(), all)));
    }

    /** Oldest first. */
    public Page<WorkOrder> page(Filter filter, Paging paging) {
        return paging.page(
                sql.listLarge(
                        "select seq, document " + FILTERED,
                        row -> new Stored(row.number("seq"), row.text("document")),
                        filter.parameters(paging)),
                it -> Paging.Cursor.of(it.seq()),
                it -> UnreadableRow.parse(it.document(), WorkOrder.class));
    }

    /** The bytes of each order on that page. */
    public List<Integer> sizes(Filter filter, Paging paging) {
        return sql.list(
                "select octet_length(document::text) as size " + FILTERED,
                row -> (int) row.number("size"),
                filter.parameters(paging));
    }

    public List<WorkOrder> revisionsAfter(UUID id, long revision, int most) {
        return sql.list(
                "select document from order_revision where order_id = ? and revision > ? order by revision limit ?",
                OrderQueries::read,
                id,
                revision,
                most);
    }

    /** Newest first. */
    public List<WorkOrder> latestRevisions(UUID id, int most) {
        return sql.list(
                "select document from order_revision where order_id = ? order by revision desc limit ?",
                OrderQueries::read,
                id,
                most);
    }

    public List<WorkOrder> liveFor(String assetId, int most) {
        return sql.listReadable(
                "select document from work_order where asset_id = ? and live order by seq limit ?",
                OrderQueries::read,
                assetId,
                most);
    }

    /** Newest first. */
    public Page<WorkOrder> allFor(String assetId, Paging paging) {
        return paging.page(
                        sql.list(
                                "select seq, document from work_order where asset_id = ? and (? = 0 or seq < ?) order by seq desc limit ?",
                                row -> new Stored(row.number("seq"), row.text("document")),
                                assetId,
                                paging.afterSeq(),
                                paging.afterSeq(),
                                paging.rowsWanted()),
                        it -> Paging.Cursor.of(it.seq()))
                .flatMap(it -> UnreadableRow.unlessDamaged(() -> UnreadableRow.parse(it.document(), WorkOrder.class)));
    }

    /** The live orders that have begun, or have a slot before then, and are given to that mechanic or to nobody; and its own that have no slot. Its own come first. */
    public List<WorkOrder> forMechanic(String account, Optional<String> depot, Instant until, int most) {
        return sql.listReadable("""
                select document from work_order
                where live and (mechanic = ? or mechanic is null and document -> 'vendor' is null and (?::text is null or depot = ?))
                    and (status = 'in-progress' or lower(slot) < ?
                        or slot is null and (mechanic is not null or depot is null and (document ->> 'overdue')::boolean))
                order by mechanic is null, status = 'open', lower(slot), seq limit ?
                """, OrderQueries::read, account, depot.orElse(null), depot.orElse(null), until, most);
    }

    public long count(Unslotted orders) {
        return sql.count("select count(*) " + orders.from(), orders.depots());
    }

    public List<WorkOrder> list(Unslotted orders, int most, long skipped) {
        return sql.listReadable(
                "select document " + orders.from() + " order by seq limit ? offset ?",
                OrderQueries::read,
                orders.depots(),
                most,
                skipped);
    }

    /** Work that has begun runs until now, however long it was to take. */
    public List<WorkOrder> slottedBetween(String depot, Instant from, Instant to, Instant now, int most) {
        return sql.listReadable(
                "select document from work_order where depot = ? and status <> 'cancelled' and (slot && tstzrange(?, ?) or live and status = 'in-progress' and lower(slot) < ? and ?) order by lower(slot), seq limit ?",
                OrderQueries::read,
                depot,
                from,
                to,
                to,
                from.isBefore(now),
                most);
    }

    public long countSlottedFrom(String depot, Instant from) {
        return sql.count("select count(*) from work_order where depot = ? and live and lower(slot) >= ?", depot, from);
    }

    public long countLiveOrDone(String depot, Instant doneAfter) {
        return sql.count("select count(*) " + IN_CALENDAR, depot, doneAfter);
    }

    /** The live ones first. Only what {@code keep} makes of each is held in memory. */
    public <T> List<T> liveOrDone(String depot, Instant doneAfter, int most, Function<WorkOrder, T> keep) {
        return sql.listReadable(
                "select document " + IN_CALENDAR
                        + " order by live desc, coalesce(document ->> 'scheduledStart', document ->> 'dueAt'), seq limit ?",
                row -> keep.apply(read(row)),
                depot,
                doneAfter,
                most);
    }

    private static WorkOrder read(Row row) {
        return row.json("document", WorkOrder.class);
    }
}
