package io.fettle.store.order;

import io.fettle.common.json.Json;
import io.fettle.common.text.Digest;
import io.fettle.domain.order.Completion;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.WorkOrder;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.store.depot.DepotTable;
import io.fettle.store.outbox.Outbox;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Takes people's steps on orders. A step commits together with all that follows from it. */
public record OrderCommands(Database database, Clock clock) {
    public sealed interface Outcome {}

    /** The step was taken, now or by an earlier copy of the request. */
    public record Taken(WorkOrder order) implements Outcome {}

    public record Unknown() implements Outcome {}

    /** The order has changed since the caller saw it. */
    public record Outdated(WorkOrder order) implements Outcome {}

    public record NotAllowed(WorkOrder order) implements Outcome {}

    /** @param seen the revisions that the caller takes the order to be at; absent for any */
    public record Request(UUID orderId, OrderStep step, String account, Optional<List<Long>> seen) {
        String digest() {
            return HexFormat.of()
                    .formatHex(Digest.of(String.join(
                            "\n",
                            PublicName.of(step.getClass()),
                            Json.write(step),
                            account,
                            seen.map(List::toString).orElse(""))));
        }
    }

    public Outcome take(Request request) {
        return database.transaction(sql -> new OrderWriter(sql)
                .lock(request.orderId())
                .map(order -> take(sql, request, order))
                .orElseGet(Unknown::new));
    }

    private Outcome take(Sql sql, Request request, WorkOrder order) {
        if (isRetry(sql, request, order)) {
            return new Taken(order);
        }
        if (request.seen().filter(seen -> !seen.contains(order.revision())).isPresent()) {
            return new Outdated(order);
        }
        if (!request.step().isAllowedFrom(order.status())) {
            return new NotAllowed(order);
        }
        String depot = order.brief().depot();
        WorkOrder changed = request.step()
                .applyTo(
                        order,
                        new OrderStep.Setting(
                                request.account(),
                                Optional.ofNullable(depot).flatMap(id -> DepotTable.find(sql, id)),
                                clock.instant().truncatedTo(ChronoUnit.MICROS)));
        Instant since = sql.startedAt();
        new OrderWriter(sql).write(List.of(new OrderWriter.Revision(changed, request.digest(), since)));
        Optional.ofNullable(changed.work().doneAt())
                .flatMap(at -> Completion.of(changed, new RepairTable(sql).mendedBy(changed, at)))
                .ifPresent(event -> Outbox.add(sql, List.of(Outbox.message(event, since))));
        return new Taken(changed);
    }

    /**
     * A request that names a revision can have been taken only once. One that does not is a retry only of the last step that a
     * person took, and only while the order is as that left it.
     */
    private static boolean isRetry(Sql sql, Request request, WorkOrder order) {
        return sql.one(
                """
    select exists (select from (select request, document ->> 'status' as status from order_revision
                                where order_id = ? and request is not null order by revision desc limit ?) as steps
                   where request = ? and (? or status = ?)) as retry
    """,
                row -> row.truth("retry"),
                order.id(),
                request.seen().isPresent() ? Integer.MAX_VALUE : 1,
                request.digest(),
                request.seen().isPresent(),
                order.status());
    }
}
