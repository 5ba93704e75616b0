package io.fettle.dispatcher;

import static java.util.Objects.requireNonNull;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.Briefing;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.order.OrderRules;
import io.fettle.domain.order.RepairRules;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.platform.database.Sql;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.order.OrderTable;
import io.fettle.store.order.OrderWriter;
import io.fettle.store.order.RatingTable;
import io.fettle.store.order.RepairTable;
import io.fettle.store.queue.DepotMarks;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.ArrayList;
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
    private record Followed(OrderTable.Stored subject, Optional<CurrentOrder> before, OrderRules.Decision decision) {
        /** The order that the plan has seen done, where no job names it. */
        Stream<WorkOrder> closedUnnamed() {
            return decision.changes().stream()
                    .filter(it -> it.status() == WorkOrder.Status.DONE
                            && subject.reportedAt().isEmpty());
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
        Map<String, List<RepairRules.Live>> unplanned = repairs.unplanned(marks.keySet());
        Map<String, List<RepairRules.Unmended>> unmended =
                repairs.unmended(marks.keySet(), Days.after(now, -WorkOrder.OLD_HISTORY_DAYS));
        Catalog catalog = classes.current(sql);
        List<Followed> followed = new ArrayList<>();
        List<RepairRules> mending = new ArrayList<>();
        List<StaleMark> outdated = new ArrayList<>();
        for (OrderTable.Stored subject : subjects) {
            // A plan from before the last job is about to be replaced.
            if (subject.trackedCycle()
                    .filter(tracked -> !tracked.equals(subject.basis().cycle()))
                    .isEmpty()) {
                Plan plan = subject.plan();
                var briefing = new Briefing(
                        subject.basis(),
                        plan.specIn(catalog),
                        subject.name().orElse(null),
                        subject.depot().orElse(null));
                followed.add(followPlan(subject, briefing, catalog));
                mending.add(new RepairRules(plan, briefing, now));
            } else {
                // The planner hands it back, or its causes would be lost.
                outdated.add(requireNonNull(marks.get(subject.plan().assetId())));
            }
        }
        Set<String> rated = rate(followed);
        followed.forEach(it -> apply(it, rated.contains(it.subject().plan().assetId())));
        mending.forEach(rules -> mend(
                rules,
                unplanned.getOrDefault(rules.plan().assetId(), List.of()),
                unmended.getOrDefault(rules.plan().assetId(), List.of())));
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

    private Followed followPlan(OrderTable.Stored subject, Briefing briefing, Catalog catalog) {
        Optional<CurrentOrder> before = subject.current()
                .flatMap(order -> subject.currentBasis().map(basis -> CurrentOrder.of(order, basis, catalog)));
        return new Followed(
                subject, before, new OrderRules(subject.plan(), briefing, now).decide(before, subject.reportedAt()));
    }

    /** Answers the assets whose ages this is about to change. */
    private Set<String> rate(List<Followed> followed) {
        var table = new RatingTable(sql);
        List<String> worked = marks.values().stream()
                .filter(it -> it.causes().mayNeedRepair())
                .map(StaleMark::assetId)
                .toList();
        List<Event> ratings = new ArrayList<>(table.byName(worked));
        ratings.addAll(table.ofFailures(worked));
        ratings.addAll(
                table.byTime(followed.stream().flatMap(Followed::closedUnnamed).toList()));
        table.add(ratings, this::since);
        return ratings.stream().map(Event::assetId).collect(Collectors.toSet());
    }

    /** @param awaitsPlan whether the plan is about to change, so that nothing is raised on it */
    private void apply(Followed followed, boolean awaitsPlan) {
        Predicate<WorkOrder> holds = order -> !awaitsPlan
                || followed.before()
                        .filter(it -> it.order().id().equals(order.id()))
                        .isPresent();
        Optional<CurrentOrder> after = followed.decision().current().filter(it -> holds.test(it.order()));
        followed.subject().current().ifPresent(this::touch);
        followed.decision().changes().stream().filter(holds).forEach(this::note);
        if (!after.map(it -> List.of(it.order().id(), it.basis()))
                .equals(followed.before().map(it -> List.of(it.order().id(), it.basis())))) {
            reassigned.add(followed.subject().plan().assetId());
            after.ifPresent(current::add);
        }
    }

    private void mend(RepairRules rules, List<RepairRules.Live> live, List<RepairRules.Unmended> unmended) {
        boolean closed = false;
        for (RepairRules.Live it : live) {
            touch(it.order());
            Optional<WorkOrder> changed = rules.follow(it);
            changed.ifPresent(this::note);
            closed |= changed.filter(order -> !order.status().isLive()).isPresent();
        }
        unmended.forEach(failure -> rules.raise(failure).ifPresent(this::note));
        if (live.size() + unmended.size() >= RepairTable.MOST_LIVE && closed) {
            // Failures may have been waiting for the room.
            StaleMarks.DISPATCHER.add(
                    sql, List.of(requireNonNull(marks.get(rules.plan().assetId()))));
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
