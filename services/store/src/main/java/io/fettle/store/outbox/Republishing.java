package io.fettle.store.outbox;

import io.fettle.platform.database.Database;
import io.fettle.store.plan.PlanTable;
import io.fettle.store.queue.AdvisoryLock;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Queues every asset's present plan for Kafka again, with the revision that it has. */
public record Republishing(Database database) {
    private static final int PLANS_A_STEP = 500;
    private static final int BYTES_A_STEP = 4 << 20;

    /** Answers how many there were. */
    public long run() {
        long count = 0;
        for (List<String> done = after(""); !done.isEmpty(); done = after(done.get(done.size() - 1))) {
            count += done.size();
        }
        return count;
    }

    private List<String> after(String lastId) {
        return database.transaction(sql -> {
            List<String> ids = sql.list("""
                    select asset_id from (
                        select asset_id, sum(bytes) over (order by asset_id) - bytes as bytes_before
                        from plan where asset_id > ? order by asset_id limit ?) as sized
                    where bytes_before < ? order by asset_id
                    """, row -> row.text("asset_id"), lastId, PLANS_A_STEP, BYTES_A_STEP);
            // Or a planner's newer plan could get into the outbox before this one.
            AdvisoryLock.PLANNING.takeEach(sql, ids);
            Instant since = sql.startedAt();
            Map<String, PlanTable.Stored> plans = new PlanTable(sql).readWhole(ids);
            Outbox.add(
                    sql,
                    plans.values().stream()
                            .flatMap(it -> it.published().stream())
                            .map(it -> Outbox.message(it.plan(), since))
                            .toList());
            return ids;
        });
    }
}
