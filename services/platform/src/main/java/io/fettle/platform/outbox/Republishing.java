package io.fettle.platform.outbox;

import io.fettle.platform.database.AdvisoryLock;
import io.fettle.platform.database.Database;
import io.fettle.platform.plan.Plan;
import java.time.Instant;
import java.util.List;

/** Queues every asset's present plan for Kafka again, with the revision that it has. */
public record Republishing(Database database) {
    private static final int PLANS_A_STEP = 500;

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
            List<String> ids = sql.list(
                    "select asset_id from plan where asset_id > ? order by asset_id limit ?",
                    row -> row.text("asset_id"),
                    lastId,
                    PLANS_A_STEP);
            // Or a planner's newer plan could get into the outbox before this one.
            AdvisoryLock.PLANNING.takeEach(sql, ids);
            Instant since = sql.startedAt();
            Outbox.add(
                    sql,
                    sql.list(
                            "select document from plan where asset_id = any(?)",
                            row -> Outbox.message(row.json("document", Plan.class), since),
                            ids));
            return ids;
        });
    }
}
