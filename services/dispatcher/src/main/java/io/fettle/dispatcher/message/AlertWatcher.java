package io.fettle.dispatcher.message;

import io.fettle.platform.database.Database;
import io.fettle.store.alert.AlertTable;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.message.DigestQueries;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Raises the alerts, and queues the digests whose morning has come. */
public final class AlertWatcher {
    public static final Duration EVERY = Duration.ofSeconds(3);

    /** In a large fleet with much amiss it rests this many times as long as the quicker of its last two looks took. */
    private static final int REST_FOR_WORK = 20;

    private static final Duration LONGEST_REST = Duration.ofSeconds(30);

    private final Database database;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();
    private long lastLookNanos;
    private long restsUntil = System.nanoTime();

    public AlertWatcher(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Looks, unless it is still resting. */
    public boolean watch() {
        long began = System.nanoTime();
        if (began - restsUntil < 0) {
            return false;
        }
        boolean more = look();
        long ended = System.nanoTime();
        long usual = Math.min(lastLookNanos, ended - began);
        lastLookNanos = ended - began;
        restsUntil = more ? ended : ended + Math.min(LONGEST_REST.toNanos(), REST_FOR_WORK * usual);
        return more;
    }

    /** Answers whether it has left some for the next look. */
    public boolean look() {
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        return database.transaction(sql -> new AlertTable(sql).update(classes, now)) == AlertTable.MOST_AT_ONCE;
    }

    public void queueDigests() {
        database.run(sql -> new DigestQueries(sql, classes).queue(clock.instant()));
    }
}
