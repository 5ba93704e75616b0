package io.fettle.planner;

import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.plan.ForecastTable;
import io.fettle.store.plan.PlanTable;
import io.fettle.store.queue.ClassMarks;
import io.fettle.store.queue.StageRunner;
import io.fettle.store.queue.StaleMarks;
import java.time.Clock;
import java.time.temporal.ChronoUnit;

/** Plans the assets that are marked stale. */
public final class Planner {

    private final Database database;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();
    private final StepSize size = new StepSize();

    public Planner(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Plans the next stale assets, and answers whether there were any. */
    public boolean plan() {
        return marked().step();
    }

    /** As {@link #plan}, for live changes alone. */
    public boolean planLive() {
        return marked().liveStep();
    }

    /** Plans the next asset that is too large to share a transaction, and answers whether there was one. */
    public boolean planSlow() {
        return marked().slowStep();
    }

    /** Marks the assets of the classes that have taken up another fit, and answers whether there were any. */
    public boolean followRefits() {
        return database.transaction(sql -> ClassMarks.markAssets(sql, StaleMarks.PLANNER));
    }

    /** Marks the plans and forecasts that time alone may have changed. */
    public void sweep() {
        database.run(sql -> new PlanTable(sql).markForReview(clock.instant()));
        database.run(sql -> new ForecastTable(sql).markForReview(clock.instant()));
    }

    private StageRunner marked() {
        return new StageRunner(
                database,
                StaleMarks.PLANNER,
                size.assets(),
                (sql, marks, slow) -> new PlanBatch(
                                sql, classes, clock.instant().truncatedTo(ChronoUnit.MICROS))
                        .run(marks, slow, size));
    }
}
