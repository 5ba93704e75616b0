package io.fettle.gateway.store;

import io.fettle.common.list.Parts;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.plan.Plan;
import io.fettle.platform.database.Database;
import io.fettle.platform.worker.WorkBudget;
import io.fettle.store.asset.TypicalMissions;
import io.fettle.store.catalog.Classes;
import io.fettle.store.plan.PlanTable;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads tracked assets with all that is needed to plan them. */
@Singleton
public class Subjects {
    private static final String ASSETS = """
        select asset.state, plan.document, plan.basis from asset left join plan on plan.asset_id = asset.id
        where asset.state is not null and\s""";

    private static final int ASSETS_AT_ONCE = 25;

    private final Database database;
    private final Classes classes;
    private final Clock clock;

    private record Found(TrackedAsset asset, Optional<Plan> standing) {}

    Subjects(Database database, Classes classes, Clock clock) {
        this.database = database;
        this.classes = classes;
        this.clock = clock;
    }

    public List<String> idsWhere(String condition, @Nullable Object... parameters) {
        return database.transaction(sql -> sql.list(
                "select id from asset where state is not null and " + condition, row -> row.text("id"), parameters));
    }

    /** Reads them a few at a time, as one can have thousands of bookings. Answers those that there was no time for. */
    public List<String> forEach(List<String> assetIds, WorkBudget budget, Consumer<PlanningSubject> reader) {
        List<String> unreached = new ArrayList<>();
        for (List<String> some : Parts.of(assetIds, ASSETS_AT_ONCE)) {
            if (budget.isSpent()) {
                unreached.addAll(some);
                continue;
            }
            for (PlanningSubject subject : where("asset.id = any(?) order by asset.id", some)) {
                if (budget.isSpent()) {
                    unreached.add(subject.asset().id());
                } else {
                    reader.accept(subject);
                }
            }
        }
        return unreached;
    }

    /** Passes over an asset whose state is damaged. */
    public List<PlanningSubject> where(String condition, @Nullable Object... parameters) {
        List<Found> found = database.transaction(sql -> sql.listReadable(
                ASSETS + condition,
                row -> {
                    TrackedAsset asset = row.json("state", TrackedAsset.class);
                    return new Found(asset, PlanTable.standing(row, asset));
                },
                parameters));
        Catalog catalog = classes.catalog();
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        return database.transaction(sql -> {
            var typical = new TypicalMissions(sql);
            return found.stream()
                    .map(it -> new PlanningSubject(
                            it.asset(),
                            it.asset().specIn(catalog),
                            typical.of(it.asset(), it.asset().specIn(catalog)),
                            it.standing(),
                            now))
                    .toList();
        });
    }
}
