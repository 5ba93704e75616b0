package io.fettle.store.feed;

import io.fettle.common.refusal.Conflict;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Paging;
import io.fettle.store.entity.Entities;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.secret.Secrets;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads and edits feeds. A source is JSON here. */
@Singleton
public record FeedTable(Entities entities, Secrets secrets) {
    public static final int MOST = 100;

    public record Summary(String id, String source, List<String> headerNames, FeedStatus status) {}

    /**
     * @param sameHosts whether it goes to the same servers as before, whose request for quiet then still holds
     * @param sameGrant whether it has the same secret for the same token server, so that a refresh token which stems from that still holds
     * @param oldFilter the MQTT topic filter that it had
     */
    public record Definition(
            String source,
            @Nullable String secret,
            MoreSecrets more,
            boolean enabled,
            boolean pulled,
            boolean sameHosts,
            boolean sameGrant,
            Optional<String> oldFilter) {}

    public List<Summary> summaries(Paging paging) {
        return summaries("id > ? order by id limit ?", paging.afterId(), paging.rowsWanted());
    }

    public Optional<Summary> summary(String id) {
        return summaries("id = ?", id).stream().findFirst();
    }

    public Optional<StoredFeed> find(String id) {
        return entities.database().transaction(sql -> find(sql, id));
    }

    /** @param edit is given the feed as it is and all others, under the lock */
    public void define(String id, BiFunction<Optional<StoredFeed>, List<StoredFeed>, Definition> edit) {
        entities.run(session -> {
            Sql sql = session.sql();
            AdvisoryLock.FEEDS.take(sql);
            List<StoredFeed> others = sql.list(
                    "select " + StoredFeed.COLUMNS + " from feed where id <> ?",
                    it -> StoredFeed.read(it, secrets),
                    id);
            if (others.size() >= MOST) {
                throw new Conflict("There are " + MOST + " feeds already, which is the most.");
            }
            Optional<FeedRow> old = session.edit(FeedRow.class, id);
            Definition wanted = edit.apply(find(sql, id), others);
            FeedRow row = old.orElseGet(FeedRow::new);
            row.id = id;
            row.source = wanted.source();
            row.secret = Optional.ofNullable(wanted.secret()).map(secrets::seal).orElse(null);
            row.moreSecrets = wanted.more().sealedBy(secrets);
            row.enabled = wanted.enabled();
            row.pulled = wanted.pulled();
            session.save(row);
            if (old.isPresent()) {
                sql.update("""
                        update feed set revision = nextval('feed_revision'), state = 'new', next_poll_at = null,
                            quiet_until = case when ? then quiet_until end,
                            old_filters = array(select distinct unnest(old_filters || ?)) where id = ?
                        """, wanted.sameHosts(), wanted.oldFilter().stream().toList(), id);
                if (!wanted.sameGrant()) {
                    RefreshTokens.startAfresh(sql, id);
                }
            }
        });
    }

    public void delete(String id) {
        entities.run(session -> session.delete(FeedRow.class, id));
    }

    private Optional<StoredFeed> find(Sql sql, String id) {
        return sql.first(
                "select " + StoredFeed.COLUMNS + " from feed where id = ?", row -> StoredFeed.read(row, secrets), id);
    }

    private List<Summary> summaries(String condition, Object... parameters) {
        String query = """
                select id, source, more_secrets, enabled, state, last_success_at, last_error_at, last_error, devices, unmatched, held,
                    case when enabled then greatest(next_poll_at, quiet_until) end as next_poll_at,
                    (select count(*) from feed_refusal where feed_id = feed.id) as refused
                from feed, lateral (
                    select count(*) as devices, count(*) filter (where %s = 'unmatched') as unmatched,
                        coalesce(sum(held), 0) as held
                    from feed_device as device left join %s where feed_id = feed.id) as counts
                where %s
                """.formatted(Devices.STATE, Devices.ITS_ASSET, condition);
        return entities.database()
                .transaction(sql -> sql.list(
                        query,
                        row -> new Summary(
                                row.text("id"),
                                row.text("source"),
                                Secrets.unlessLocked(() -> MoreSecrets.read(row, secrets))
                                        .orElse(MoreSecrets.NONE)
                                        .headers()
                                        .stream()
                                        .map(MoreSecrets.Header::name)
                                        .toList(),
                                status(row)),
                        parameters));
    }

    private static FeedStatus status(Row row) {
        return new FeedStatus(
                row.truth("enabled"),
                row.truth("enabled") ? row.constant("state", FeedStatus.State.class) : FeedStatus.State.DISABLED,
                row.optionalInstant("last_success_at").orElse(null),
                row.optionalInstant("last_error_at").orElse(null),
                row.optionalText("last_error").orElse(null),
                row.optionalInstant("next_poll_at").orElse(null),
                row.number("devices"),
                row.number("unmatched"),
                row.number("held"),
                row.number("refused"));
    }
}
