package io.fettle.platform.fit;

import io.fettle.platform.assetclass.AssetClass;
import io.fettle.platform.database.AdvisoryLock;
import io.fettle.platform.database.Sql;
import io.fettle.platform.queue.Cause;
import io.fettle.platform.queue.Stage;
import io.fettle.platform.queue.StaleMarks;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Changes which fit a class uses: for the learner, and for a planner who pins or approves one. */
public final class Adoptions {
    private Adoptions() {}

    /**
     * Hold {@link AdvisoryLock#CLASSES}. The class's assets are marked afterwards, so that the tracker is not kept waiting.
     *
     * @param since when the oldest input behind this arrived
     */
    public static void adopt(Sql sql, AssetClass assetClass, @Nullable Integer fit, boolean pinned, Instant since) {
        restore(sql, assetClass.id(), fit, pinned);
        if (!Objects.equals(fit, assetClass.fit())) {
            sql.update(
                    "insert into class_mark (stage, class_id, awaited, since) values (?, ?, true, ?)",
                    Stage.TRACKER,
                    assetClass.id(),
                    since);
            Stage.TRACKER.wake(sql);
        }
    }

    /** As {@link #adopt}, for a caller that marks the assets itself. */
    public static void restore(Sql sql, String classId, @Nullable Integer fit, boolean pinned) {
        sql.update("insert into adoption (class_id, fit, pinned) values (?, ?::integer, ?)", classId, fit, pinned);
    }

    /** Marks for the tracker every asset of the classes that have taken up another fit. */
    public static void markAssets(Sql sql) {
        record Adopted(String classId, Instant since) {}
        sql.list("""
                with taken as (delete from class_mark where id = any(array(
                    select id from class_mark where stage = ? for update skip locked)) returning class_id, since)
                select class_id, min(since) as since from taken group by class_id
                """, row -> new Adopted(row.text("class_id"), row.instant("since")), Stage.TRACKER)
                .forEach(it -> StaleMarks.TRACKER.addAll(
                        sql, Cause.REFIT, it.since(), "select id from asset where ? = any(class_ids)", it.classId()));
    }
}
