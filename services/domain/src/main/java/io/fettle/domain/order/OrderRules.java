package io.fettle.domain.order;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Cycle;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Keeps one asset's planned work order in step with its plan, without flapping. It reads no clock and no database.
 *
 * @param briefing with the basis that the plan was made on
 */
public record OrderRules(Plan plan, Briefing briefing, Instant now) {
    /** A completion that has not reached the history in this time never will. */
    private static final Duration LOST = Duration.ofDays(1);

    /** @param changes the orders that change, in the order of their changes */
    public record Decision(List<WorkOrder> changes, Optional<CurrentOrder> current) {}

    /** @param reportedAt the time of a job that names the current order */
    public Decision decide(Optional<CurrentOrder> before, Optional<Instant> reportedAt) {
        if (before.filter(it -> stillHolds(it, reportedAt)).isPresent()) {
            return new Decision(List.of(), before);
        }
        Optional<CurrentOrder> live = before.filter(it -> it.order().status().isLive());
        Optional<WorkOrder> changed = live.flatMap(it -> done(it, reportedAt).or(() -> followPlan(it)));
        Optional<WorkOrder> kept = changed.or(() -> live.map(CurrentOrder::order))
                .filter(it -> it.status().isLive() && !isOvertaken(it));
        Optional<WorkOrder> raised =
                calledFor().filter(action -> kept.isEmpty()).map(this::raise);
        return new Decision(
                Stream.concat(changed.stream(), raised.stream()).toList(),
                kept.or(() -> raised).map(order -> new CurrentOrder(order, briefing.basis(), briefing.policy())));
    }

    /** Whether that order is for the plan's next job: one that is still to be done, or that a person has cancelled. */
    public boolean isForNextJob(CurrentOrder current) {
        WorkOrder order = current.order();
        return plan.nextAction()
                        .filter(action -> JobKind.of(action.kind()) == order.kind())
                        .isPresent()
                && switch (order.status()) {
                    case OPEN, IN_PROGRESS -> newService(current).isEmpty();
                    case CANCELLED -> stillHolds(current, Optional.empty());
                    case DONE -> false;
                };
    }

    /** A completion holds until the plan knows of it; a cancellation until the next job, change of policy or major failure, or until the machine must not work without it. */
    private boolean stillHolds(CurrentOrder closed, Optional<Instant> reportedAt) {
        WorkOrder order = closed.order();
        return switch (order.status()) {
            case OPEN, IN_PROGRESS -> false;
            case DONE ->
                reportedAt.isEmpty() && now.isBefore(order.stamp().changedAt().plus(LOST));
            case CANCELLED ->
                !servicedSince(closed.basis().cycle())
                        && !(briefing.part().mandatory() != null && plan.flags().contains(Plan.Flag.MUST_NOT_WORK))
                        && closed.policy().equals(briefing.policy())
                        && order.brief().corrective() == isBrokenDown()
                        && Objects.equals(closed.basis().cycle().failedAt(), cycle().failedAt());
        };
    }

    /** A PM in progress goes on by itself, and must not keep a major failure waiting for its replacement. */
    private boolean isOvertaken(WorkOrder order) {
        return order.kind() == JobKind.PM && isBrokenDown();
    }

    private boolean isBrokenDown() {
        return plan.nextAction()
                .filter(it -> it.setBy() == PlannedAction.SetBy.MAJOR_FAILURE)
                .isPresent();
    }

    private WorkOrder raise(PlannedAction action) {
        String why = isBrokenDown()
                ? "Raised because of a major failure."
                : action.overdue()
                        ? "Raised because the work is overdue."
                        : "Raised because the work is due within the lead time.";
        return WorkOrder.raised(plan.assetId(), JobKind.of(action.kind()), action.due(), briefing.of(action), why, now);
    }

    private Optional<PlannedAction> calledFor() {
        return plan.nextAction()
                .filter(action -> action.dueWithin(briefing.spec().leadDays(), now));
    }

    private Optional<WorkOrder> done(CurrentOrder live, Optional<Instant> reportedAt) {
        WorkOrder order = live.order();
        Optional<Instant> answering = newService(live)
                .filter(at -> calledFor().isEmpty()
                        || !at.isBefore(Days.after(order.raisedAt(), -WorkOrder.OLD_HISTORY_DAYS)));
        return reportedAt.or(() -> answering).map(at -> order.reported(at, now));
    }

    /** A replacement answers any order; a PM answers only an order for one. */
    private Optional<Instant> newService(CurrentOrder live) {
        Cycle was = live.basis().cycle();
        return Optional.of(live.order().kind() == JobKind.PM ? cycle().start() : cycle().lifeStart())
                .filter(start ->
                        servicedSince(was) && (live.order().kind() == JobKind.PM || start.isAfter(was.lifeStart())));
    }

    private boolean servicedSince(Cycle was) {
        Cycle cycle = cycle();
        boolean sameDay =
                cycle.start().equals(was.start()) && cycle.jobs() > was.jobs() && cycle.startUsage() > was.startUsage();
        // The date of the last job was corrected, and no job was added.
        boolean amended = cycle.jobs() == was.jobs() && cycle.corrections() != was.corrections();
        return !amended
                && cycle.jobs() > 0
                && cycle.dating() == null
                && (cycle.start().isAfter(was.start()) || sameDay);
    }

    private Optional<WorkOrder> followPlan(CurrentOrder live) {
        WorkOrder order = live.order();
        if (order.status() == WorkOrder.Status.IN_PROGRESS || plan.status() == Plan.Status.ERROR) {
            return Optional.empty();
        }
        Optional<PlannedAction> planned = plan.nextAction().filter(action -> JobKind.of(action.kind()) == order.kind());
        if (planned.isEmpty()) {
            return Optional.of(order.withdrawn("The plan no longer has this work.", now));
        }
        PlannedAction action = planned.get();
        boolean moved = !order.isDue(action.due());
        if (cycle().corrections() != live.basis().cycle().corrections()
                && moved
                && calledFor().isEmpty()) {
            return Optional.of(order.withdrawn("What made it due was retracted or corrected.", now));
        }
        if (hasSlipped(order, action)) {
            return Optional.of(order.withdrawn("The work has slipped past twice the lead time.", now));
        }
        Brief brief = briefing.of(action);
        return moved || !order.brief().equals(brief)
                ? Optional.of(order.revised(
                        action.due(),
                        brief,
                        moved || !Objects.equals(order.brief().visitId(), brief.visitId())
                                ? "The plan was revised."
                                : "The asset or its class was changed.",
                        now))
                : Optional.empty();
    }

    /** Silence takes the date away, but says nothing about the work being further off. A date that a person gave stands. */
    private boolean hasSlipped(WorkOrder order, PlannedAction action) {
        boolean merelySilent = action.dueAt() == null
                && plan.flags().contains(Plan.Flag.SILENT)
                && Objects.equals(action.dueUsage(), order.due().dueUsage())
                && !order.due().overdue();
        return !merelySilent
                && order.hold().equals(Hold.NONE)
                && !action.dueWithin(Math.max(1, 2 * briefing.spec().leadDays()), now);
    }

    private Cycle cycle() {
        return briefing.basis().cycle();
    }
}
