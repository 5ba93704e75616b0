package io.fettle.dispatcher;

import io.fettle.common.time.Days;
import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.order.OrderTable;
import io.fettle.store.order.RepairTable;
import io.fettle.store.order.UndoneOrders;
import io.fettle.store.progress.ImportHolds;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.LargeAssets;
import io.fettle.store.queue.StageRunner;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Raises, moves and closes the work orders of the assets whose plans have changed. */
public final class Dispatcher {
    private static final int ASSETS_A_STEP = 500;

    /** Each can hold a failure's long description. */
    private static final int ORDERS_A_STEP = 1000;

    /** An asset with this many belongs in the slow lane. */
    private static final int MANY_ORDERS = 100;

    private final Database database;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();
    private final StageRunner marked;

    public Dispatcher(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
        marked = new StageRunner(database, StaleMarks.DISPATCHER, ASSETS_A_STEP, this::work);
    }

    /** Handles the next marked assets, and answers whether there were any. */
    public boolean dispatch() {
        database.run(sql -> ImportHolds.release(sql, now(), new UndoneOrders(sql, now())::reopenAfter));
        return marked.step();
    }

    /** Handles the next asset that is too large to share a transaction, and answers whether there was one. */
    public boolean dispatchSlow() {
        return marked.slowStep();
    }

    /** Marks the assets whose action has come within the lead time just by time passing. */
    public void sweep() {
        database.run(sql -> new OrderTable(sql).markUnordered(clock.instant()));
    }

    private List<StaleMark> work(Sql sql, List<StaleMark> claimed, boolean slow) {
        Instant now = now();
        Map<String, StaleMark> marks = new LinkedHashMap<>();
        claimed.forEach(it -> marks.put(it.assetId(), it));
        // Their import marks them again when it lets them go.
        marks.keySet().removeAll(ImportHolds.held(sql, marks.keySet()));
        List<String> minor = marks.values().stream()
                .filter(it -> !it.causes().mayNeedRepair())
                .map(StaleMark::assetId)
                .toList();
        new OrderTable(sql).withNoOrderInSight(minor, now).forEach(marks::remove);
        List<StaleMark> left = slow || marks.isEmpty() ? List.of() : tooMuch(sql, List.copyOf(marks.values()), now);
        left.forEach(it -> marks.remove(it.assetId()));
        if (!marks.isEmpty()) {
            new OrderBatch(sql, marks, now).run(classes);
        }
        return left;
    }

    /** Those that are too large for a shared step, or that this one has no room for. */
    private static List<StaleMark> tooMuch(Sql sql, List<StaleMark> marks, Instant now) {
        Set<String> large = LargeAssets.among(sql, marks);
        Map<String, Long> weights = new RepairTable(sql)
                .weights(
                        marks.stream().map(StaleMark::assetId).toList(),
                        Days.after(now, -WorkOrder.OLD_HISTORY_DAYS),
                        MANY_ORDERS);
        List<StaleMark> left = new ArrayList<>();
        long taken = 0;
        for (StaleMark mark : marks) {
            long weight = weights.getOrDefault(mark.assetId(), 0L);
            if (large.contains(mark.assetId()) || weight >= MANY_ORDERS) {
                left.add(mark.in(Lane.SLOW));
            } else if (taken + weight > ORDERS_A_STEP) {
                left.add(mark);
            } else {
                taken += weight;
            }
        }
        return left;
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MICROS);
    }
}
