package io.fettle.platform.queue;

import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.Collection;

/** The queue of classes to refit. A mark that no refit has claimed stands for all that follow, unless they are awaited. */
public final class ClassMarks {
    private ClassMarks() {}

    /**
     * Marks those of the classes that have a failure to learn from. The status waits for the refit where a caller would:
     * after an edit, for a class's first failure, which starts its risk factors, and for the history of an import.
     *
     * @param failed those whose new evidence holds a failure
     */
    public static void toRefit(
            Sql sql, Collection<String> classIds, Collection<String> failed, boolean edited, Instant since) {
        if (classIds.isEmpty()) {
            return;
        }
        // The lock keeps a refit from claiming the standing mark before it can see this transaction's evidence.
        sql.update("""
        insert into class_mark (stage, class_id, awaited, since)
        select 'planner', id, awaited, ? from (
            select touched.id, ? or coalesce(failures, 0) = 0 or exists (select from import) as awaited
            from unnest(?) as touched (id) left join refit on refit.class_id = touched.id
            where failures > 0 or touched.id = any(?) or exists (select from class_mark where class_id = touched.id)) as it
        where awaited or not exists (
            select from class_mark where class_id = it.id and stage = 'planner' and not claimed for share skip locked)
        """, since, edited, classIds, failed);
    }
}
