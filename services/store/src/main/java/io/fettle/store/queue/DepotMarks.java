package io.fettle.store.queue;

import io.fettle.platform.database.Sql;
import java.util.Collection;

/** The queue of depots to schedule again. Like stale marks, these are only added and deleted. */
public final class DepotMarks {
    private DepotMarks() {}

    /** Marks those that are defined. */
    public static void add(Sql sql, Collection<String> depotIds) {
        if (!depotIds.isEmpty()
                && sql.update("insert into depot_mark (depot_id) select id from depot where id = any(?)", depotIds)
                        > 0) {
            Stage.DISPATCHER.wake(sql);
        }
    }
}
