package io.fettle.gateway.assets;

import io.fettle.common.list.Parts;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.platform.database.Database;
import io.fettle.platform.worker.WorkBudget;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.order.OrderTable;
import io.fettle.store.plan.PlanTable;
import io.fettle.store.plan.PlanningSubjects;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads tracked assets with all that is needed to plan them. */
@Singleton
public class Subjects {
    private static final int ASSETS_AT_ONCE = 25;

    private final Database database;
    private final CatalogCache classes = new CatalogCache();
    private final Clock clock;

    Subjects(Database database, Clock clock) {
        this.database = database;

        this.clock = clock;
    }

    /** Reads them a few at a time, as one can have thousands of bookings. Answers those that there was no time for. */
    public List<String> forEach(List<String> assetIds, WorkBudget budget, Consumer<PlanningSubject> reader) {
        List<String> unreached = new ArrayList<>();
        for (List<String> some : Parts.of(assetIds, ASSETS_AT_ONCE)) {
            if (budget.isSpent()) {
                unreached.addAll(some);
                continue;
            }
            for (PlanningSubject subject : of(some)) {
                if (budget.isSpent()) {
                    unreached.add(subject.asset().id());
                } else {
                    reader.accept(subject);
                }
            }
        }
        return unreached;
    }

    /** In the order of these ids. It passes over an asset whose state is damaged. */
    public List<PlanningSubject> of(List<String> assetIds) {
        return database.snapshot(sql ->
                new PlanningSubjects(sql, classes, clock.instant().truncatedTo(ChronoUnit.MICROS)).read(assetIds));
    }

    /** Empty where it has no state, or a damaged one. */
    public Optional<PlanningSubject> find(String assetId) {
        return of(List.of(assetId)).stream().findFirst();
    }

    /** By asset, the orders that its forecast must follow. */
    public Map<String, List<CurrentOrder>> ordersOf(List<String> assetIds) {
        return database.snapshot(sql -> new OrderTable(sql).arranged(assetIds, classes.current(sql)));
    }

    /** By asset, the plans that their {@link Availability} depends on. */
    public Map<String, Plan> barring(List<String> assetIds) {
        return database.snapshot(sql -> new PlanTable(sql).barring(assetIds));
    }
}
