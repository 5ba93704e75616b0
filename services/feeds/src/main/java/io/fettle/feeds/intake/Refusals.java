package io.fettle.feeds.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.domain.feed.Message;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.queue.AdvisoryLock;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** The messages that a feed could not read. Its source will not send them again, so they wait here for a better mapping. */
@Singleton
public class Refusals {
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

    record Refused(Message message, String reason) {}

    private final Database database;

    Refusals(Database database) {
        this.database = database;
    }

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
                it -> Paging.Cursor.of(it.seq()),
                it -> it);
    }

    public void discard(String feedId) {
        database.run(sql -> {
            lock(sql, feedId);
            sql.update("delete from feed_refusal where feed_id = ?", feedId);
        });
    }

    static void keep(Sql sql, Feed feed, List<Refused> refused, Instant now) {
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
    static void lock(Sql sql, String feedId) {
        AdvisoryLock.REFUSALS.takeEach(sql, List.of(feedId));
    }
}
