package io.fettle.store.queue;

import io.fettle.platform.database.Sql;

/** The stages that a change passes through, in order. */
public enum Stage {
    TRACKER,
    PLANNER,
    DISPATCHER,
    RELAY;

    static final String CHANNEL = "fettle_work";

    /** Wakes this stage's workers, in any process, once the transaction commits. */
    public void wake(Sql sql) {
        sql.update("select pg_notify(?, ?)", CHANNEL, name());
    }
}
