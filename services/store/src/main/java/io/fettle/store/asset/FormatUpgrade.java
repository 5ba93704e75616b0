package io.fettle.store.asset;

import io.fettle.domain.event.Cause;
import io.fettle.domain.usage.Tracking;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.ClassMarks;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;

/** Has every asset derived again when the way of deriving has changed, including those that send nothing. */
public final class FormatUpgrade {
    private FormatUpgrade() {}

    public static void markAssets(Sql sql) {
        if (sql.update("update tracking_format set format = ? where format < ?", Tracking.FORMAT, Tracking.FORMAT)
                > 0) {
            Instant now = sql.startedAt();
            sql.list("select distinct class_id from class_version", row -> row.text("class_id"))
                    .forEach(classId -> ClassMarks.toRedo(sql, StaleMarks.TRACKER, classId, Cause.UPGRADE, now));
        }
    }
}
