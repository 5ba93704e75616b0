package io.fettle.dispatcher;

import static java.util.Objects.requireNonNull;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Fault;
import io.fettle.domain.asset.FaultToRepair;
import io.fettle.domain.asset.Stoppages;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.order.Briefing;
import io.fettle.domain.order.Briefings;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.order.FaultOrders;
import io.fettle.domain.order.RepairRules;
import io.fettle.domain.order.VisitRules;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.platform.database.Sql;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.order.OrderTable;
import io.fettle.store.order.OrderWriter;
import io.fettle.store.order.OwnEvents;
import io.fettle.store.order.RatingTable;
import io.fettle.store.order.RepairTable;
import io.fettle.store.plan.PlanningSubjects;
import io.fettle.store.queue.DepotMarks;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One transaction's assets, and the changes to their orders. */
final class OrderBatch {
    private record Machine(
            Plan plan,
            Briefings briefings,
            boolean registered,
            Optional<Stoppages.Return> unchecked,
            List<FaultToRepair> faults,
            List<VisitRules.Followed> clocks) {
        RepairRules rules(Briefing briefing, Instant now) {
            return new RepairRules(plan, briefing, registered, now);
        }

        /** The orders that the plan has seen done, where no job names them. */
        Stream<WorkOrder> closedUnnamed() {
            return clocks.stream()
                    .filter(it ->
                            it.before().flatMap(VisitRules.Ordered::reportedAt).isEmpty())
                    .flatMap(it -> it.decision().changes().stream())
                    .filter(it -> it.status() == WorkOrder.Status.DONE);
        }
    }

    private final Sql sql;
    private final Map<String, StaleMark> marks;
    private final Instant now;
    private final List<OrderWriter.Revision> revisions = new ArrayList<>();
    private final List<String> reassigned = new ArrayList<>();
    private final List<CurrentOrder> current = new ArrayList<>();
    private final Set<String> depots = new HashSet<>();

    OrderBatch(Sql sql, Map<String, StaleMark> marks, Instant now) {
        this.sql = sql;
        this.marks = marks;
        this.now = now;
    }

    void run(CatalogCache classes) {
        var writer = new OrderWriter(sql);
        var table = new OrderTable(sql);
        var repairs = new RepairTable(sql);
        writer.lockLive(marks.keySet());
        List<OrderTable.Stored> subjects = table.read(marks.keySet());
        Map<String, List<RepairTable.OfItem<RepairRules.Live>>> unplanned = repairs.unplanned(marks.keySet());
        Map<String, List<RepairTable.OfItem<RepairRules.Unmended>>> unmended =
                repairs.unmended(marks.keySet(), Days.after(now, -WorkOrder.OLD_HISTORY_DAYS));
        Catalog catalog = classes.current(sql);
        Map<String, List<VisitRules.Ordered>> orders = withinLimits(table.current(marks.keySet(), catalog), classes);
        Set<String> moved = moveToItems();
        List<Machine> machines = new ArrayList<>();
        List<StaleMark> outdated = new ArrayList<>();
        for (OrderTable.Stored subject : subjects) {
            Plan plan = subject.plan();
            if (subject.outdated()) {
                // The planner hands it back, or its causes would be lost.
                outdated.add(requireNonNull(marks.get(plan.assetId())));
            } else if (!moved.contains(plan.assetId())) {
                Briefings briefings = subject.briefings(catalog);
                machines.add(new Machine(
                        plan,
                        briefings,
                        subject.registered(),
                        subject.unchecked(),
                        subject.faults(),
                        new VisitRules(plan, briefings, orders.getOrDefault(plan.assetId(), List.of()), now).decide()));
            }
        }
        Set<String> rated = rate(machines);
        Map<EventData.FailureKey, FaultOrders.Settled> settled = repairs.settled(machines.stream()
                .flatMap(machine -> machine.faults().stream()
                        .map(it -> Fault.keyOf(machine.plan().assetId(), it.code())))
                .toList());
        for (Machine machine : machines) {
            String id = machine.plan().assetId();
            apply(machine, rated.contains(id));
            List<RepairTable.OfItem<RepairRules.Live>> live = unplanned.getOrDefault(id, List.of());
            mend(machine, live, unmended.getOrDefault(id, List.of()));
            mendFaults(machine, live, settled);
        }
        writer.write(revisions);
        StaleMarks.PLANNER.add(
                sql,
                outdated.stream()
                        .filter(it -> it.causes().concernOrders())
                        .map(StaleMark::onward)
                        .toList());
        table.makeCurrent(reassigned, current);
        DepotMarks.add(sql, depots);
    }

    /** Less those whose cancellation would silence a limit, so that they are raised again. */
    private Map<String, List<VisitRules.Ordered>> withinLimits(
            Map<String, List<VisitRules.Ordered>> orders, CatalogCache classes) {
        List<String> cancelled = orders.entrySet().stream()
                .filter(it -> it.getValue().stream()
                        .anyMatch(each -> each.current().order().status() == WorkOrder.Status.CANCELLED))
                .map(Map.Entry::getKey)
                .toList();
        Map<String, List<VisitRules.Ordered>> kept = new HashMap<>(orders);
        if (!cancelled.isEmpty()) {
            new PlanningSubjects(sql, classes, now)
                    .read(cancelled)
                    .forEach(machine -> kept.computeIfPresent(
                            machine.asset().id(),
                            (id, all) -> all.stream()
                                    .filter(it -> !it.current().wouldSilenceLimit(machine))
                                    .toList()));
        }
        return kept;
    }

    /** Answers the assets that have a job on the wrong clock, and whose plans must not be followed until it has moved. */
    private Set<String> moveToItems() {
        var table = new RatingTable(sql);
        List<Event> moves = table.ofItems(worked(), now);
        new OwnEvents(sql).add(moves, Cause.MAINTENANCE, this::since);
        return moves.stream().map(Event::assetId).collect(Collectors.toSet());
    }

    private List<String> worked() {
        return marks.values().stream()
                .filter(it -> it.causes().mayNeedRepair())
                .map(StaleMark::assetId)
                .toList();
    }

    /** Answers the assets whose ages this is about to change. */
    private Set<String> rate(List<Machine> machines) {
        var table = new RatingTable(sql);
        List<String> worked = worked();
        List<Event> ratings = new ArrayList<>(table.byName(worked));
        ratings.addAll(table.ofFailures(worked));
        ratings.addAll(
                table.byTime(machines.stream().flatMap(Machine::closedUnnamed).toList()));
        new OwnEvents(sql).add(ratings, Cause.MAINTENANCE, this::since);
        return ratings.stream().map(Event::assetId).collect(Collectors.toSet());
    }

    /** @param awaitsPlan whether the plan is about to change, so that nothing is raised on it */
    private void apply(Machine machine, boolean awaitsPlan) {
        List<CurrentOrder> after = new ArrayList<>();
        boolean changed = false;
        for (VisitRules.Followed clock : machine.clocks()) {
            Optional<CurrentOrder> before = clock.before().map(VisitRules.Ordered::current);
            Predicate<WorkOrder> holds = order -> !awaitsPlan
                    || before.filter(it -> it.order().id().equals(order.id())).isPresent();
            Optional<CurrentOrder> kept = clock.decision().current().filter(it -> holds.test(it.order()));
            before.map(CurrentOrder::order).ifPresent(this::touch);
            clock.decision().changes().stream().filter(holds).forEach(this::note);
            kept.ifPresent(after::add);
            changed |= !kept.map(it -> List.of(it.order().id(), it.basis()))
                    .equals(before.map(it -> List.of(it.order().id(), it.basis())));
        }
        if (changed) {
            reassigned.add(machine.plan().assetId());
            current.addAll(after);
        }
    }

    private void mend(
            Machine machine,
            List<RepairTable.OfItem<RepairRules.Live>> live,
            List<RepairTable.OfItem<RepairRules.Unmended>> unmended) {
        Briefings briefings = machine.briefings();
        boolean closed = false;
        for (RepairTable.OfItem<RepairRules.Live> it : live) {
            touch(it.repair().order());
            if (FaultOrders.isForFault(it.repair().order())) {
                continue;
            }
            Optional<WorkOrder> changed = machine.rules(
                            briefings.ofFailed(it.item()).orElseGet(briefings::own), now)
                    .follow(it.repair(), machine.unchecked());
            changed.ifPresent(this::note);
            closed |= changed.filter(order -> !order.status().isLive()).isPresent();
        }
        unmended.forEach(it -> briefings
                .ofFailed(it.item())
                .flatMap(briefing -> machine.rules(briefing, now).raise(it.repair()))
                .ifPresent(this::note));
        machine.unchecked()
                .filter(it -> !new RepairTable(sql).hasCheck(machine.plan().assetId(), it))
                .ifPresent(it -> note(machine.rules(briefings.own(), now).raise(it)));
        if (live.size() + unmended.size() >= RepairTable.MOST_LIVE && closed) {
            // Failures may have been waiting for the room.
            StaleMarks.DISPATCHER.add(
                    sql, List.of(requireNonNull(marks.get(machine.plan().assetId()))));
        }
    }

    private void mendFaults(
            Machine machine,
            List<RepairTable.OfItem<RepairRules.Live>> live,
            Map<EventData.FailureKey, FaultOrders.Settled> settled) {
        List<WorkOrder> changes = new FaultOrders(machine.plan(), machine.briefings(), machine.registered(), now)
                .decide(
                        machine.faults(),
                        live.stream()
                                .map(RepairTable.OfItem::repair)
                                .filter(it -> FaultOrders.isForFault(it.order()))
                                .toList(),
                        settled);
        changes.forEach(this::note);
        if (!machine.faults().isEmpty() && changes.stream().anyMatch(it -> it.status() == WorkOrder.Status.DONE)) {
            // Its code may have come back since that job.
            StaleMarks.DISPATCHER.add(
                    sql, List.of(requireNonNull(marks.get(machine.plan().assetId()))));
        }
    }

    /** A booking can take a job's time away, though its order does not change. */
    private void touch(WorkOrder order) {
        Optional.ofNullable(order.brief().depot())
                .filter(depot -> order.status().isLive())
                .ifPresent(depots::add);
    }

    private void note(WorkOrder order) {
        StaleMark mark = requireNonNull(marks.get(order.assetId()));
        revisions.add(new OrderWriter.Revision(order, null, mark.since(), mark.lane()));
    }

    private Instant since(String assetId) {
        return requireNonNull(marks.get(assetId)).since();
    }
}
