package io.fettle.dispatcher.store;

import static java.util.Objects.requireNonNull;

import io.fettle.dispatcher.order.OrderRules;
import io.fettle.platform.asset.Cycle;
import io.fettle.platform.assetclass.Catalog;
import io.fettle.platform.assetclass.CatalogCache;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.outbox.Outbox;
import io.fettle.platform.plan.Plan;
import io.fettle.platform.progress.ImportHolds;
import io.fettle.platform.queue.Cause;
import io.fettle.platform.queue.StaleMark;
import io.fettle.platform.queue.StaleMarks;
import io.fettle.platform.workorder.WorkOrder;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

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
            dispatch(sql, marks, now);
            return true;
        });
    }

    /** Marks the assets whose action has come within the lead time just by time passing. */
    public void sweep() {
        database.run(sql -> StaleMarks.DISPATCHER.addUnmarked(sql, Cause.TIME, """
                select asset_id from plan where order_at <= ? and not exists (
                    select from work_order
                    where work_order.asset_id = plan.asset_id and planned and status in ('open', 'in-progress'))
                """, clock.instant()));
    }

    private void dispatch(Sql sql, Map<String, StaleMark> marks, Instant now) {
        var table = new OrderTable(sql);
        List<OrderTable.Stored> subjects = table.read(marks.keySet());
        Catalog catalog = classes.current(sql);
        List<OrderTable.Change> changes = new ArrayList<>();
        List<Outbox.Message> messages = new ArrayList<>();
        for (OrderTable.Stored subject : subjects) {
            Plan plan = subject.plan();
            Cycle cycle = subject.cycle();
            // A plan from before the last job is about to be replaced.
            if (subject.trackedCycle().filter(tracked -> !tracked.equals(cycle)).isPresent()) {
                continue;
            }
            double leadDays = catalog.specOf(plan).leadDays();
            List<WorkOrder> changed =
                    new OrderRules(plan, cycle, leadDays, now).changes(subject.live(), subject.reportedAt());
            for (WorkOrder order : changed) {
                changes.add(new OrderTable.Change(order, cycle));
                messages.add(Outbox.message(
                        order, requireNonNull(marks.get(plan.assetId())).since()));
            }
            subject.live()
                    .filter(live -> changed.isEmpty() && !live.cycle().equals(cycle))
                    .ifPresent(live -> changes.add(new OrderTable.Change(live.order(), cycle)));
        }
        table.store(changes);
        Outbox.add(sql, messages);
    }
}
