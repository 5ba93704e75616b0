package io.fettle.gateway.page.workshop;

import io.fettle.common.refusal.Conflict;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.Fault;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.Amendment;
import io.fettle.domain.order.Brief;
import io.fettle.domain.order.FaultOrders;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.TaskTicks;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.schedule.PinTrial;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Visitor;
import io.fettle.gateway.assets.Subjects;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.http.Problem;
import io.fettle.gateway.page.Shown;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.depot.Candidates;
import io.fettle.store.depot.DepotTable;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** What the pages look into before they take a step that the API would take at once. */
@Singleton
record StepChecks(Database database, Subjects subjects, HeavyWork heavy, Clock clock) {
    Optional<PlanningSubject> machineOf(WorkOrder order) {
        return subjects.find(order.assetId());
    }

    /** @param orders those of one asset that the step is for */
    void check(OrderStep step, List<WorkOrder> orders, PageForm form, Visitor visitor) {
        boolean isWork = step instanceof OrderStep.Start
                || step instanceof OrderStep.Complete
                || step instanceof TaskTicks
                || step instanceof Amendment;
        if (!isWork && !visitor.plans()) {
            throw Problem.of(403, "Only a planner may do this.").exception();
        }
        List<WorkOrder> open = orders.stream()
                .filter(it -> it.status() == WorkOrder.Status.OPEN)
                .toList();
        if (step instanceof OrderStep.Pin pin && !open.isEmpty()) {
            requireRoom(pin, open);
        } else if (step instanceof OrderStep.Cancel) {
            form.confirm(machineOf(orders.get(0)).stream()
                    .flatMap(machine -> orders.stream()
                            .filter(it -> it.status().isLive())
                            .flatMap(it -> doubtOfCancelling(it, machine).stream()))
                    .toList());
        }
    }

    private static Optional<String> doubtOfCancelling(WorkOrder order, PlanningSubject machine) {
        Brief.Failure failure = order.brief().failure();
        if (order.kind() == JobKind.CHECK
                || (failure != null
                        && machine.asset().stoppages().isDownBy(failure.key().digest()))) {
            return Optional.of("The machine stays unavailable until it is released on its own page.");
        }
        if (FaultOrders.isForFault(order)) {
            return Optional.of("This code raises no other order until it has stayed away for " + Fault.QUIET_DAYS
                    + " days. To put the job off, defer it instead.");
        }
        return machine.clock(order.brief().item())
                .filter(it -> order.followsPlan()
                        && (it.hasPassedLimit()
                                || (order.brief().part().mandatory() != null
                                        && order.due().overdue())))
                .map(it -> Shown.title(order)
                        + " is past a limit, so it will be raised again at once. To put it off, defer it instead.");
    }

    private void requireRoom(OrderStep.Pin pin, List<WorkOrder> orders) {
        String depotId = orders.get(0).brief().depot();
        Optional<DepotSpec> depot =
                Optional.ofNullable(depotId).flatMap(id -> database.transaction(sql -> DepotTable.find(sql, id)));
        if (depotId == null || depot.isEmpty()) {
            return;
        }
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        Set<UUID> ids = orders.stream().map(WorkOrder::id).collect(Collectors.toSet());
        heavy.run(() -> PinTrial.of(
                        depot.get(),
                        database.snapshot(sql -> new Candidates(sql, new CatalogCache(), now).fixedAt(depotId, ids)),
                        ids,
                        pin,
                        now))
                .ifPresent(obstacle -> {
                    throw new Conflict("It cannot be pinned there. "
                            + switch (obstacle) {
                                case NO_ROOM ->
                                    "Other jobs that are pinned or started leave no bay or van free for long enough.";
                                case ON_MISSION -> "The machine is on hire then, and no van can go to it.";
                                case LIMIT -> "It would pass a limit first.";
                                default -> obstacle.inWords();
                            });
                });
    }
}
