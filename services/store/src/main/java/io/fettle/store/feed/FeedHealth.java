package io.fettle.store.feed;

import io.fettle.platform.database.Database;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes down how a feed is doing. What a feed does after it has been edited is no longer news. */
public record FeedHealth(Database database, Clock clock, StoredFeed feed) {
    /** Something came, and all of it that could be read is safe. */
    public void took(boolean anything, Optional<String> complaint) {
        Instant now = clock.instant();
        note(
                """
                state = ?, last_success_at = coalesce(?::timestamptz, last_success_at),
                last_error_at = coalesce(?::timestamptz, last_error_at), last_error = coalesce(?, last_error)
                """,
                complaint.isPresent() ? FeedStatus.State.REFUSING : FeedStatus.State.WORKING,
                anything || complaint.isEmpty() ? now : null,
                complaint.isPresent() ? now : null,
                complaint.map(feed::safe).orElse(null));
    }

    /** Messages that had been refused have given readings after all. */
    public void recovered() {
        note("state = case when state = 'new' then 'working' else state end, last_success_at = ?", clock.instant());
    }

    public void connected() {
        note("state = case when state = 'refusing' then state else 'working' end");
    }

    public void failed(String why) {
        note("state = 'failing', last_error_at = ?, last_error = ?", clock.instant(), feed.safe(why));
    }

    public void pollsAt(Instant time) {
        note("next_poll_at = ?", time);
    }

    /** Holds through an edit, and in whichever process polls next. */
    public void mustWaitUntil(Instant time) {
        database.run(sql -> sql.update("update feed set quiet_until = ? where uid = ?", time, feed.uid()));
    }

    private void note(String changes, @Nullable Object... values) {
        @Nullable Object[] parameters = Arrays.copyOf(values, values.length + 1);
        parameters[values.length] = feed.revision();
        database.run(sql -> {
            // Every message of a feed passes this one row, and no reading depends on it.
            sql.update("set local synchronous_commit = off");
            if (sql.list(
                            "update feed set " + changes
                                    + " from (select id as own, state as was from feed where revision = ? for no key update) as before"
                                    + " where id = own returning state <> was as is_news",
                            row -> row.truth("is_news"),
                            parameters)
                    .contains(true)) {
                PageRefresh.tell(sql);
            }
        });
    }
}
