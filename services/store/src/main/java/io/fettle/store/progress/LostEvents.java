package io.fettle.store.progress;

import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Stage;

/** The events that Kafka deleted before the tracker had read them. Their number is that of the offsets, which can be a few more. */
public final class LostEvents {
    private LostEvents() {}

    /** Those that nobody has dismissed. */
    public static long count(Sql sql) {
        return sql.one(
                "select coalesce(sum(to_offset - from_offset), 0) as lost from lost_range where not dismissed",
                row -> row.number("lost"));
    }

    public static void dismiss(Sql sql) {
        sql.update("update lost_range set dismissed = true where not dismissed");
        Stage.TRACKER.wake(sql);
    }
}
