package io.fettle.store.order;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.refusal.Conflict;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.Brief;
import io.fettle.domain.order.Stamp;
import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** Makes room for an order that a person reopens, or says why there is none. The caller holds the dispatcher's lock of the asset. */
record Reopening(Sql sql, Instant now) {
    /** @throws Conflict if it cannot be reopened */
    void prepare(WorkOrder closed) {
        boolean done = closed.status() == WorkOrder.Status.DONE;
        if (!done && !closed.isByHand() && closed.stamp().changedBy().equals(Stamp.FETTLE)) {
            throw new Conflict("Fettle withdrew this order, and would do so again. "
                    + closed.stamp().note() + " Raise one by hand instead.");
        }
        var completions = new CompletionTable(sql, now);
        if (closed.followsPlan()
                && (done
                        ? completions.isOvertaken(closed)
                        : !sql.exists("select from work_order where id = ? and current", closed.id()))) {
            throw new Conflict(
                    done
                            ? "This job has been done again since. Amend this order, or reopen the later one first."
                            : "The plan has moved on since this order was cancelled. Raise one by hand instead.");
        }
        if (!makeRoom(closed)) {
            throw new Conflict("A later order for this work has been started. Cancel that one first.");
        }
        if (done) {
            completions.retract(closed);
        }
    }

    /** Withdraws any later order for the same work, and has this one follow the plan again. It does neither if that has been started. */
    boolean makeRoom(WorkOrder closed) {
        var writer = new OrderWriter(sql);
        writer.lockLive(List.of(closed.assetId()));
        List<WorkOrder> later = new OrderQueries(sql)
                .liveFor(closed.assetId(), Integer.MAX_VALUE).stream()
                        .filter(it -> isSameWork(closed, it))
                        .toList();
        if (later.stream().anyMatch(it -> it.status() != WorkOrder.Status.OPEN)) {
            return false;
        }
        writer.write(later.stream()
                .map(it -> new OrderWriter.Revision(
                        it.withdrawn("An earlier order for this work was reopened.", now), null, sql.startedAt()))
                .toList());
        if (closed.followsPlan()) {
            String item = requireNonNullElse(closed.brief().item(), "");
            sql.update(
                    "update work_order set current = false where asset_id = ? and item = ? and current",
                    closed.assetId(),
                    item);
            sql.update("update work_order set current = true where id = ? and basis is not null", closed.id());
        }
        return true;
    }

    private static boolean isSameWork(WorkOrder closed, WorkOrder other) {
        Brief.Failure failure = closed.brief().failure();
        Brief.Failure its = other.brief().failure();
        return closed.followsPlan()
                ? other.followsPlan()
                        && Objects.equals(closed.brief().item(), other.brief().item())
                : failure != null
                        ? its != null && failure.key().equals(its.key())
                        : closed.kind() == JobKind.CHECK
                                && other.kind() == JobKind.CHECK
                                && Objects.equals(
                                        closed.due().dueAt(), other.due().dueAt());
    }
}
