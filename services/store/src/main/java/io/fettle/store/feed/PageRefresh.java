package io.fettle.store.feed;

import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Stage;

/** Has open pages read themselves again, for a change that brings no event. */
public final class PageRefresh {
    private PageRefresh() {}

    /** Pages listen to the wake-ups of every stage, and the relay's costs least. */
    static void tell(Sql sql) {
        Stage.RELAY.wake(sql);
    }
}
