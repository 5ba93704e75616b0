package io.fettle.store.review;

import io.fettle.common.json.Json;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Cause;
import io.fettle.model.policy.Costs;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogSource;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.queue.ClassMarks;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.Optional;

/** Keeps the costs of a class that follows its actual ones in step with its bills. */
public record FollowedCosts(Database database, CatalogSource classes) {
    /**
     * Its assets are planned again if any cost has moved.
     *
     * @param classId of a class, or of one of its items
     * @param since when the oldest input behind this arrived
     */
    public void refresh(String classId, Instant since) {
        Optional<Costs> moved = database.snapshot(sql -> {
            Catalog catalog = classes.current(sql);
            AssetClass clock = catalog.get(classId);
            return Optional.of(clock)
                    .filter(it -> it.spec().followsActualCosts())
                    .map(it -> new ClassRecords(sql, catalog.get(it.classId()))
                            .bills()
                            .toFollow(it))
                    .filter(it -> !it.equals(clock.actualCosts()));
        });
        moved.ifPresent(costs -> database.run(sql -> {
            AdvisoryLock.CLASSES.take(sql);
            sql.update("insert into followed_cost (class_id, costs) values (?, ?::json)", classId, Json.write(costs));
            ClassMarks.toRedo(sql, StaleMarks.PLANNER, AssetClass.classIdOf(classId), Cause.COSTS, since);
        }));
    }
}
