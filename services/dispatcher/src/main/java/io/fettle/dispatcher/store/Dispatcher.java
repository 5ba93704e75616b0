package io.fettle.dispatcher.store;

import static java.util.Objects.requireNonNull;

import io.fettle.dispatcher.order.CurrentOrder;
import io.fettle.dispatcher.order.OrderRules;
import io.fettle.dispatcher.order.RepairRules;
import io.fettle.platform.assetclass.Catalog;
import io.fettle.platform.assetclass.CatalogCache;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.plan.Plan;
import io.fettle.platform.progress.ImportHolds;
import io.fettle.platform.queue.Cause;
import io.fettle.platform.queue.DepotMarks;
import io.fettle.platform.queue.StaleMark;
import io.fettle.platform.queue.StaleMarks;
import io.fettle.platform.time.Days;
import io.fettle.platform.workorder.Briefing;
import io.fettle.platform.workorder.OrderBook;
import io.fettle.platform.workorder.WorkOrder;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Raises, moves and closes the work orders of the assets whose plans have changed. */
public final class Dispatcher {
    private static final int ASSETS_A_STEP = 500;

    private final Database database;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();

    public Dispatcher(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Handles the next marked assets, and answers whether there were any. */
    public boolean dispatch() {
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        database.run(sql -> ImportHolds.release(sql, now));
        return database.transaction(sql -> {
            Map<String, StaleMark> marks = StaleMarks.DISPATCHER.claim(sql, ASSETS_A_STEP);
            if (marks.isEmpty()) {
                return false;
            }
            // Their import marks them again when it lets them go.
            marks.keySet().removeAll(ImportHolds.held(sql, marks.keySet()));
            List<String> minor = marks.values().stream()
                    .filter(it -> it.cause().compareTo(Cause.FAILURE) < 0 && it.cause() != Cause.IMPORT)
                    .map(StaleMark::assetId)
                    .toList();
            new OrderTable(sql).withNoOrderInSight(minor, now).forEach(marks::remove);
            if (!marks.isEmpty()) {
                new Batch(sql, marks, now).run();
            }
            return true;
        });
    }

    /** Marks the assets whose action has come within the lead time just by time passing. */
    public void sweep() {
        database.run(sql -> StaleMarks.DISPATCHER.addUnmarked(sql, Cause.TIME, """
                select asset_id from plan where order_at <= ? and not exists (
                    select from work_order
                    where work_order.asset_id = plan.asset_id and current and status <> 'done')
                """, clock.instant()));
    }

    /** One transaction's assets, and what is to be written for them. */
    private final class Batch {
        private final Sql sql;
        private final Map<String, StaleMark> marks;
        private final Instant now;
        private final List<OrderBook.Revision> revisions = new ArrayList<>();
        private final List<String> reassigned = new ArrayList<>();
        private final List<CurrentOrder> current = new ArrayList<>();
        private final Set<String> depots = new HashSet<>();

        Batch(Sql sql, Map<String, StaleMark> marks, Instant now) {
            this.sql = sql;
            this.marks = marks;
            this.now = now;
        }

        void run() {
            var book = new OrderBook(sql);
            var table = new OrderTable(sql);
            book.lockLive(marks.keySet());
            List<OrderTable.Stored> subjects = table.read(marks.keySet());
            Map<String, List<RepairRules.Live>> unplanned = table.unplanned(marks.keySet());
            Map<String, List<RepairRules.Unmended>> unmended =
                    table.unmended(marks.keySet(), Days.after(now, -WorkOrder.OLD_HISTORY_DAYS));
            Catalog catalog = classes.current(sql);
            for (OrderTable.Stored subject : subjects) {
                // A plan from before the last job is about to be replaced.
                if (subject.trackedCycle()
                        .filter(tracked -> !tracked.equals(subject.basis().cycle()))
                        .isEmpty()) {
                    Plan plan = subject.plan();
                    var briefing = new Briefing(
                            subject.basis(),
                            catalog.specOf(plan),
                            subject.name().orElse(null),
                            subject.depot().orElse(null));
                    followPlan(subject, briefing, catalog);
                    mend(
                            new RepairRules(plan, briefing, now),
                            unplanned.getOrDefault(plan.assetId(), List.of()),
                            unmended.getOrDefault(plan.assetId(), List.of()));
                }
            }
            book.write(revisions);
            table.makeCurrent(reassigned, current);
            DepotMarks.add(sql, depots);
        }

        private void followPlan(OrderTable.Stored subject, Briefing briefing, Catalog catalog) {
            Optional<CurrentOrder> before = subject.current()
                    .flatMap(order -> subject.currentBasis()
                            .map(basis -> new CurrentOrder(
                                    order,
                                    basis,
                                    catalog.get(basis.classId())
                                            .spec(basis.classVersion(), null)
                                            .policyOf(basis.policy()))));
            OrderRules.Decision decision =
                    new OrderRules(subject.plan(), briefing, now).decide(before, subject.reportedAt());
            subject.current().ifPresent(this::touch);
            decision.changes().forEach(this::note);
            if (!decision.current()
                    .map(it -> List.of(it.order().id(), it.basis()))
                    .equals(before.map(it -> List.of(it.order().id(), it.basis())))) {
                reassigned.add(subject.plan().assetId());
                decision.current().ifPresent(current::add);
            }
        }

        private void mend(RepairRules rules, List<RepairRules.Live> live, List<RepairRules.Unmended> unmended) {
            for (RepairRules.Live it : live) {
                touch(it.order());
                rules.follow(it).ifPresent(this::note);
            }
            unmended.forEach(failure -> rules.raise(failure).ifPresent(this::note));
        }

        /** A booking can take a job's time away, though its order does not change. */
        private void touch(WorkOrder order) {
            Optional.ofNullable(order.brief().depot())
                    .filter(depot -> order.status().isLive())
                    .ifPresent(depots::add);
        }

        private void note(WorkOrder order) {
            revisions.add(new OrderBook.Revision(
                    order, null, requireNonNull(marks.get(order.assetId())).since()));
        }
    }
}
