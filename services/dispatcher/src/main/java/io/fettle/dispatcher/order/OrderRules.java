package io.fettle.dispatcher.order;

import io.fettle.platform.asset.Cycle;
import io.fettle.platform.plan.Plan;
import io.fettle.platform.plan.PlannedAction;
import io.fettle.platform.time.Days;
import io.fettle.platform.workorder.WorkOrder;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Keeps one asset's planned work order in step with its plan, without flapping. It reads no clock and no database.
 *
 * @param cycle the one that the plan was made in
 */
public record OrderRules(Plan plan, Cycle cycle, double leadDays, Instant now) {

    /**
     * The orders that change, in the order of their changes.
     *
     * @param reportedAt the time of a job that names the live order
     */
    public List<WorkOrder> changes(Optional<LiveOrder> live, Optional<Instant> reportedAt) {
        Optional<WorkOrder> changed = live.flatMap(it -> done(it, reportedAt).or(() -> followPlan(it)));
        boolean vacant = live.isEmpty()
                || changed.filter(it -> it.status() != WorkOrder.Status.OPEN).isPresent();
        Optional<WorkOrder> raised = calledFor()
                .filter(action -> vacant)
                .map(action -> WorkOrder.raised(
                        plan,
                        action,
                        action.overdue()
                                ? "Raised because the work is overdue."
                                : "Raised because the work is due within the lead time.",
                        now));
        return Stream.concat(changed.stream(), raised.stream()).toList();
    }

    private Optional<PlannedAction> calledFor() {
        return plan.nextAction().filter(action -> action.dueWithin(leadDays, now));
    }

    private Optional<WorkOrder> done(LiveOrder live, Optional<Instant> reportedAt) {
        WorkOrder order = live.order();
        Optional<Instant> answering = newService(live)
                .filter(at -> calledFor().isEmpty()
                        || !at.isBefore(Days.after(order.raisedAt(), -WorkOrder.OLD_HISTORY_DAYS)));
        return reportedAt.or(() -> answering).map(at -> order.done(at, "The work was reported as done.", now));
    }

    /** A replacement answers any order; a PM answers only an order for one. */
    private Optional<Instant> newService(LiveOrder live) {
        Cycle was = live.cycle();
        boolean sameDay =
                cycle.start().equals(was.start()) && cycle.jobs() > was.jobs() && cycle.startUsage() > was.startUsage();
        if (cycle.jobs() == 0 || !(cycle.start().isAfter(was.start()) || sameDay)) {
            return Optional.empty();
        }
        if (live.order().kind() == WorkOrder.Kind.PM) {
            return Optional.of(cycle.start());
        }
        return Optional.of(cycle.lifeStart()).filter(start -> start.isAfter(was.lifeStart()));
    }

    private Optional<WorkOrder> followPlan(LiveOrder live) {
        WorkOrder order = live.order();
        if (order.status() == WorkOrder.Status.IN_PROGRESS || plan.status() == Plan.Status.ERROR) {
            return Optional.empty();
        }
        Optional<PlannedAction> planned =
                plan.nextAction().filter(action -> WorkOrder.Kind.of(action.kind()) == order.kind());
        if (planned.isEmpty()) {
            return Optional.of(order.cancelled("The plan no longer has this work.", now));
        }
        PlannedAction action = planned.get();
        if (cycle.corrections() != live.cycle().corrections()
                && !order.follows(action)
                && calledFor().isEmpty()) {
            return Optional.of(order.cancelled("What made it due was retracted or corrected.", now));
        }
        // Silence takes the date away, but says nothing about the work being further off.
        boolean merelySilent = action.dueAt() == null
                && plan.flags().contains(Plan.Flag.SILENT)
                && Objects.equals(action.dueUsage(), order.due().dueUsage())
                && !order.due().overdue();
        if (!merelySilent && !action.dueWithin(Math.max(1, 2 * leadDays), now)) {
            return Optional.of(order.cancelled("The work has slipped past twice the lead time.", now));
        }
        return order.follows(action)
                ? Optional.empty()
                : Optional.of(order.movedTo(plan, action, "The plan was revised.", now));
    }
}
