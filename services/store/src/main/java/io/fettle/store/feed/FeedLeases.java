package io.fettle.store.feed;

import io.fettle.platform.database.Database;
import io.fettle.store.secret.Secrets;
import java.time.Duration;
import java.util.List;
import java.util.UUID;

/** Gives each polled or subscribed feed to one process at a time. They run on the database's clock. */
public final class FeedLeases {
    public static final Duration TERM = Duration.ofSeconds(15);

    private final Database database;
    private final Secrets secrets;
    private final UUID runner = UUID.randomUUID();

    public FeedLeases(Database database, Secrets secrets) {
        this.secrets = secrets;
        this.database = database;
    }

    /** Renews this process's leases, takes those that nobody holds, and answers the feeds to run. */
    public List<StoredFeed> renew() {
        return database.transaction(sql -> {
            sql.update("""
                    update feed set runner = ?, leased_until = now() + ? * interval '1 second'
                    where id in (
                        select id from feed
                        where pulled and enabled
                            and (runner is null or leased_until < now() + case when runner = ? then ? else 0 end * interval '1 second')
                        order by id for no key update)
                    """, runner, TERM.toSeconds(), runner, TERM.toSeconds() - 2);
            return sql.list(
                    "select " + StoredFeed.COLUMNS + " from feed where pulled and enabled and runner = ?",
                    row -> StoredFeed.read(row, secrets),
                    runner);
        });
    }

    public void giveUp() {
        database.run(sql -> sql.update("update feed set runner = null where runner = ?", runner));
    }
}
