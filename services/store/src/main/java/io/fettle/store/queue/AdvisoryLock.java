package io.fettle.store.queue;

import io.fettle.platform.database.Sql;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** Fettle's advisory locks, each held until its transaction ends unless it is kept. Their numbers must never change. */
public enum AdvisoryLock {
    /** Held alone by a class edit or a change of fit, and shared while an asset joins a class, so that no edit misses that asset. */
    CLASSES(1),
    RELAY(2),
    TRACKING(3),
    PLANNING(4),
    DISPATCHING(5),
    IMPORTS(7),
    WEBHOOKS(8),
    FEEDS(9),
    REFUSALS(10),
    EDITS(11),
    LEDGERS(12),
    ALERTS(13);

    /** "FT", to keep clear of other programs' locks. */
    private static final int FETTLE = 0x4654_0000;

    private final int space;

    AdvisoryLock(int number) {
        this.space = FETTLE + number;
    }

    public void take(Sql sql) {
        sql.update("select pg_advisory_xact_lock(?, 0)", space);
    }

    public void share(Sql sql) {
        sql.update("select pg_advisory_xact_lock_shared(?, 0)", space);
    }

    /** Takes it, if it is free, until it is released or the session ends. */
    public boolean tryKeep(Sql sql) {
        return sql.one("select pg_try_advisory_lock(?, 0) as taken", row -> row.truth("taken"), space);
    }

    public void release(Sql sql) {
        sql.update("select pg_advisory_unlock(?, 0)", space);
    }

    /** Takes the locks of those keys that nobody else holds, and answers those keys. */
    public Set<String> tryEach(Sql sql, Collection<String> keys) {
        return new HashSet<>(sql.list(
                "select key from unnest(?) as key where pg_try_advisory_xact_lock(?, hashtext(key))",
                row -> row.text("key"),
                keys,
                space));
    }

    /** One lock for each key, taken in a fixed order so that two takers cannot deadlock. */
    public void takeEach(Sql sql, Collection<String> keys) {
        sql.update("""
                select count(pg_advisory_xact_lock(?, hash))
                from (select distinct hashtext(key) as hash from unnest(?) as key order by 1) as ordered
                """, space, keys);
    }
}
