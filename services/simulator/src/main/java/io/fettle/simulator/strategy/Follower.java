package io.fettle.simulator.strategy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.InvalidField;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Costs;
import io.fettle.simulator.machine.Keeper;
import io.fettle.simulator.machine.Machine;
import io.fettle.simulator.machine.MachineEvents;
import io.fettle.simulator.machine.MachineJob;
import io.fettle.simulator.machine.Telemetry;
import io.fettle.simulator.world.World;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A keeper who reports everything to Fettle, and does the work that it orders and no other. */
final class Follower implements Keeper {
    private static final double NOTICEABLE_DAYS = 7;

    private final World world;
    private final Office.Desk desk;
    private final Machine machine;
    private final Telemetry telemetry;
    private final List<Event> unsent = new ArrayList<>();
    private Optional<MachineJob> job = Optional.empty();
    private double deskWakes = Double.POSITIVE_INFINITY;
    private Churn churn = Churn.NONE;
    private @Nullable Instant plannedFor;
    private @Nullable Instant orderedFor;

    Follower(World world, String assetId, long seed, Office office) {
        this.world = world;
        desk = office.deskFor(assetId);
        var feed = new MachineEvents(assetId, world, Months.START, unsent::add);
        machine = new Machine(world, seed, Optional.of(feed));
        telemetry = new Telemetry(machine, feed);
        feed.registered(0, 0, Office.CLASS_ID, null, 0, List.of());
    }

    Machine machine() {
        return machine;
    }

    Churn churn() {
        return churn;
    }

    @Override
    public Optional<MachineJob> look(Machine itsMachine) {
        telemetry.deliver(unsent::add);
        if (!unsent.isEmpty() || desk.isStale() || machine.day() >= deskWakes) {
            if (unsent.stream().anyMatch(it -> it.data() instanceof EventData.MaintenanceDone)) {
                plannedFor = null;
            }
            Office.Word word = desk.hear(List.copyOf(unsent), Months.timeOf(machine.day()));
            unsent.clear();
            if (word.plan().status() == Plan.Status.ERROR) {
                throw new InvalidField("", word.plan().reason());
            }
            // A second later, so that rounding cannot wake the desk too soon for ever.
            deskWakes =
                    word.next().map(time -> Months.dayOf(time.plusSeconds(1))).orElse(Double.POSITIVE_INFINITY);
            job = rescue(word.plan()).or(() -> word.order().map(order -> jobOf(order, word.plan())));
            count(word);
        }
        return job;
    }

    @Override
    public double nextLook() {
        return Math.min(deskWakes, telemetry.nextDay());
    }

    private static MachineJob jobOf(WorkOrder order, Plan plan) {

        PlannedAction action = plan.nextAction().orElseThrow();
        Due due = order.due();
        boolean byDate = action.setBy() == PlannedAction.SetBy.LIMIT_MONTHS
                || action.setBy() == PlannedAction.SetBy.POLICY_MONTHS;
        MachineJob.When when = due.beforeMissionId() != null && !byDate
                ? new MachineJob.Before(due.beforeMissionId())
                : new MachineJob.At(
                        requireNonNullElse(due.dueUsage(), Double.POSITIVE_INFINITY),
                        byDate ? Months.dayOf(requireNonNull(due.dueAt())) : Double.POSITIVE_INFINITY);
        return new MachineJob(
                action.kind(), when, due.effectiveness(), order.id().toString());
    }

    /** Told that only a new unit could meet a mission's requirement, a planner buys one. */
    private Optional<MachineJob> rescue(Plan plan) {
        Costs costs = world.assetClass().wholeCosts();
        return Boolean.TRUE.equals(plan.measures().replacementSuffices()) && costs.replacement() != null
                ? Optional.of(
                        new MachineJob(ActionKind.REPLACEMENT, new MachineJob.Before(plan.missionId()), null, null))
                : Optional.empty();
    }

    private void count(Office.Word word) {
        Instant planned = word.plan().nextAction().map(PlannedAction::dueAt).orElse(null);
        boolean moved = hasMoved(plannedFor, planned);
        plannedFor = moved || plannedFor == null ? planned : plannedFor;
        churn = moved ? churn.plus(new Churn(1, 0, 0, 0)) : churn;
        for (WorkOrder order : word.changes()) {
            boolean raised = order.revision() == 1;
            boolean orderMoved = !raised
                    && order.status() == WorkOrder.Status.OPEN
                    && hasMoved(orderedFor, order.due().dueAt());
            orderedFor = raised || orderMoved ? order.due().dueAt() : orderedFor;
            churn = churn.plus(new Churn(
                    0, orderMoved ? 1 : 0, raised ? 1 : 0, order.status() == WorkOrder.Status.CANCELLED ? 1 : 0));
        }
    }

    private static boolean hasMoved(@Nullable Instant from, @Nullable Instant to) {
        return from != null && to != null && Math.abs(Days.between(from, to)) > NOTICEABLE_DAYS;
    }
}
