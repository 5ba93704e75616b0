package io.fettle.store.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.domain.feed.Message;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.secret.Secrets;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** The messages that a feed could not read. Its source will not send them again, so they wait here for a better mapping. */
@Singleton
public record Refusals(Database database) {
    static final int MOST_A_FEED = 1000;

    private static final int SHOWN_BYTES = 16_384;

    /** @param body its start, as UTF-8 */
    public record Refusal(
            long seq,
            Instant at,
            String reason,
            @Nullable String topic,
            @Nullable String key,
            String body) {}

    public record Refused(Message message, String reason) {}

    public record Kept(long seq, Message message) {}

    /** The newest first. */
    public Page<Refusal> list(String feedId, Paging paging) {
        return paging.page(
                database.transaction(sql -> sql.list(
                        """
                        select seq, at, reason, topic, key, substring(body for ?) as body from feed_refusal
                        where feed_id = ? and seq < ? order by seq desc limit ?
                        """,
                        row -> new Refusal(
                                row.number("seq"),
                                row.instant("at"),
                                row.text("reason"),
                                row.optionalText("topic").orElse(null),
                                row.optionalText("key").orElse(null),
                                new String(row.bytes("body"), UTF_8)),
                        SHOWN_BYTES,
                        feedId,
                        paging.beforeSeq(),
                        paging.rowsWanted())),
                it -> Paging.Cursor.of(it.seq()));
    }

    public void discard(String feedId) {
        database.run(sql -> {
            lock(sql, feedId);
            sql.update("delete from feed_refusal where feed_id = ?", feedId);
        });
    }

    /** The enabled feeds that have been edited since they refused a message. */
    public List<StoredFeed> editedFeeds(Secrets secrets) {
        return database.transaction(sql -> sql.list(
                "select " + StoredFeed.COLUMNS + " from feed where enabled"
                        + " and exists (select from feed_refusal where feed_id = feed.id and revision < feed.revision)",
                row -> StoredFeed.read(row, secrets)));
    }

    /** The oldest messages that an earlier revision of the feed refused. */
    public List<Kept> fromBefore(StoredFeed feed, int most) {
        return database.transaction(sql -> sql.list(
                "select * from feed_refusal where feed_id = ? and revision < ? order by seq limit ?",
                row -> new Kept(
                        row.number("seq"),
                        new Message(
                                row.bytes("body"),
                                row.optionalText("topic").orElse(null),
                                row.optionalText("key").orElse(null))),
                feed.id(),
                feed.revision(),
                most));
    }

    /** A message that was refused again has taken the feed's revision, and so stays. */
    public void deleteReread(StoredFeed feed, List<Kept> reread) {
        database.run(sql -> {
            lock(sql, feed.id());
            sql.update(
                    "delete from feed_refusal where seq = any(?::bigint[]) and revision < ?",
                    Sql.column(reread, Kept::seq),
                    feed.revision());
            PageRefresh.tell(sql);
        });
    }

    public static void keep(Sql sql, StoredFeed feed, List<Refused> refused, Instant now) {
        lock(sql, feed.id());
        for (Refused it : refused.subList(Math.max(0, refused.size() - MOST_A_FEED), refused.size())) {
            Message message = it.message();
            sql.update(
                    """
                    insert into feed_refusal as old (feed_id, digest, revision, at, topic, key, body, reason)
                    values (?, ?, ?, ?, ?, ?, ?, ?)
                    on conflict (feed_id, digest) do update set revision = excluded.revision, reason = excluded.reason
                    where old.revision <= excluded.revision
                    """,
                    feed.id(),
                    DigestUtils.sha256Hex(
                            message.topic() + "\n" + message.key() + "\n" + DigestUtils.sha256Hex(message.body())),
                    feed.revision(),
                    now,
                    message.topic(),
                    message.key(),
                    message.body(),
                    feed.safe(it.reason()));
        }
        sql.update(
                "delete from feed_refusal where seq in (select seq from feed_refusal where feed_id = ? order by seq desc offset ?)",
                feed.id(),
                MOST_A_FEED);
    }

    /** One writer a feed, since two would take the rows in different orders. */
    private static void lock(Sql sql, String feedId) {
        AdvisoryLock.REFUSALS.takeEach(sql, List.of(feedId));
    }
}
