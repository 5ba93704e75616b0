package io.fettle.store.order;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.Conflict;
import io.fettle.common.text.Digest;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.order.Amendment;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.store.depot.DepotTable;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;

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
        return database.transaction(sql -> {
            if (request.step() instanceof OrderStep.Reopen) {
                // Before the order's own lock, as the dispatcher takes them.
                new OrderQueries(sql)
                        .find(request.orderId())
                        .ifPresent(it -> AdvisoryLock.DISPATCHING.takeEach(sql, List.of(it.assetId())));
            }
            return new OrderWriter(sql)
                    .lock(request.orderId())
                    .map(order -> take(sql, request, order))
                    .orElseGet(Unknown::new);
        });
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
        return new Taken(apply(sql, request, order, now()));
    }

    /**
     * Takes one step for each live order of a visit that allows it, so that a retry finds nothing to do.
     *
     * @param steps for the live orders, given those and all of the visit's
     */
    public Optional<WorkshopVisit> take(
            UUID visitId, String account, BiFunction<List<WorkOrder>, List<WorkOrder>, List<OrderStep>> steps) {
        return database.transaction(sql -> {
            List<WorkOrder> all = new OrderWriter(sql).lockVisit(visitId);
            List<WorkOrder> live =
                    all.stream().filter(it -> it.status().isLive()).toList();
            List<OrderStep> each = live.isEmpty() ? List.of() : steps.apply(live, all);
            Instant now = now();
            for (int i = 0; i < live.size(); i++) {
                var request = new Request(live.get(i).id(), each.get(i), account, Optional.empty());
                if (request.step().isAllowedFrom(live.get(i).status()) && !isRetry(sql, request, live.get(i))) {
                    apply(sql, request, live.get(i), now);
                }
            }
            return Optional.of(new OrderQueries(sql).ofVisit(visitId))
                    .filter(it -> !it.isEmpty())
                    .map(it -> WorkshopVisit.of(visitId, it));
        });
    }

    private static WorkOrder apply(Sql sql, Request request, WorkOrder order, Instant now) {
        Optional<DepotSpec> depot = Optional.ofNullable(order.brief().depot()).flatMap(id -> DepotTable.find(sql, id));
        var completions = new CompletionTable(sql, now);
        OrderStep step = request.step();
        boolean corrects = order.status() == WorkOrder.Status.DONE
                && (step instanceof Amendment || step instanceof OrderStep.Reopen);
        if (corrects && !completions.hasOwnJob(order)) {
            throw new Conflict("Another job closed this order. Correct that one, in the asset's history.");
        }
        WorkOrder changed = step.applyTo(
                corrects ? completions.reported(order) : order, new OrderStep.Setting(request.account(), depot, now));
        if (step instanceof OrderStep.Reopen) {
            new Reopening(sql, now).prepare(order);
        } else if (corrects) {
            completions.replace(order, changed);
        }
        Instant since = sql.startedAt();
        new OrderWriter(sql).write(List.of(new OrderWriter.Revision(changed, request.digest(), since)));
        if (step instanceof OrderStep.Complete) {
            completions.record(changed);
        }
        if (step instanceof OrderStep.Reopen
                || (order.brief().visitId() != null
                        && changed.status() != WorkOrder.Status.DONE
                        && !(step instanceof OrderStep.LeaveOut))) {
            // The other jobs of its visit, and those that it includes, may have to follow.
            StaleMarks.DISPATCHER.add(
                    sql, List.of(new StaleMark(order.assetId(), Causes.of(Cause.UPDATE), Lane.LIVE, since)));
        }
        return changed;
    }

    /** With the report that an outside event gave, if it has none of its own. */
    public WorkOrder reported(WorkOrder done) {
        return database.transaction(sql -> new CompletionTable(sql, now()).reported(done));
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MICROS);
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
