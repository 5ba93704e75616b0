package io.fettle.store.queue;

import io.fettle.domain.event.Cause;
import io.fettle.domain.usage.Tracking;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

/** The queues of whole classes: to derive again, to plan again, and to refit. */
public final class ClassMarks {
    private ClassMarks() {}

    /**
     * Has that stage go through the class's assets. They are found and marked later, so that nobody waits for that under a lock.
     *
     * @param since when the oldest input behind this arrived
     */
    public static void toRedo(Sql sql, StaleMarks queue, String classId, Cause cause, Instant since) {
        sql.update(
                "insert into class_mark (stage, class_id, cause, awaited, since) values (?, ?, ?, true, ?)",
                queue.stage(),
                classId,
                cause,
                since);
        queue.stage().wake(sql);
    }

    /** Has every asset derived again when the way of deriving has changed, including those that send nothing. */
    public static void toUpgrade(Sql sql) {
        int format = Tracking.FORMAT;
        if (sql.update("update tracking_format set format = ? where format < ?", format, format) > 0) {
            Instant now = sql.startedAt();
            sql.list("select distinct class_id from class_version", row -> row.text("class_id"))
                    .forEach(classId -> toRedo(sql, StaleMarks.TRACKER, classId, Cause.UPGRADE, now));
        }
    }

    /** Turns that stage's marks of classes into marks of their assets, and answers whether there were any. */
    public static boolean markAssets(Sql sql, StaleMarks queue) {
        record Changed(String classId, Cause cause, Instant since) {}
        List<Changed> changed = sql.list(
                """
                with taken as (delete from class_mark where id = any(array(
                    select id from class_mark where stage = ? for update skip locked)) returning class_id, cause, since)
                select class_id, cause, min(since) as since from taken group by class_id, cause
                """,
                row -> new Changed(row.text("class_id"), row.constant("cause", Cause.class), row.instant("since")),
                queue.stage());
        changed.forEach(it -> queue.addAll(
                sql, Lane.BULK, it.cause(), it.since(), "select id from asset where ? = any(class_ids)", it.classId()));
        return !changed.isEmpty();
    }

    /**
     * Marks those of the classes that have a failure to learn from. The status waits for the refit where a caller would:
     * after an edit, for a class's first failure, which starts its risk factors, and for the history of an import.
     * A mark that no refit has claimed stands for all that follow, unless they are awaited.
     *
     * @param failed those whose new evidence holds a failure, or a bill that they follow
     */
    public static void toRefit(
            Sql sql, Collection<String> classIds, Collection<String> failed, boolean edited, Instant since) {
        if (classIds.isEmpty()) {
            return;
        }
        // The lock keeps a refit from claiming the standing mark before it can see this transaction's evidence.
        sql.update("""
        insert into class_mark (stage, class_id, awaited, since, cause)
        select 'learner', id, awaited, ?, ? from (
            select touched.id, ? or coalesce(failures, 0) = 0 or exists (select from import) as awaited
            from unnest(?) as touched (id) left join refit on refit.class_id = touched.id
            where failures > 0 or touched.id = any(?) or exists (select from class_mark where class_id = touched.id and stage = 'learner')) as it
        where awaited or not exists (
            select from class_mark where class_id = it.id and stage = 'learner' and not claimed for share skip locked)
        """, since, edited ? Cause.CLASS_EDIT : Cause.REFIT, edited, classIds, failed);
    }
}
