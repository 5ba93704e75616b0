package io.fettle.feeds.intake;

import io.fettle.store.feed.Devices;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.feeds.spec.Source;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.queue.AdvisoryLock;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and edits feeds. */
@Singleton
public class Feeds {
    public static final int MOST = 100;

    private final Database database;
    private final AllowedHosts reach;

    public Feeds(Database database, AllowedHosts reach) {
        this.database = database;
        this.reach = reach;
    }

    public Page<FeedView> list(Paging paging) {
        return paging.page(
                views("id > ? order by id limit ?", paging.afterId(), paging.rowsWanted()),
                it -> Paging.Cursor.of(it.id()),
                it -> it);
    }

    public FeedView view(String id) {
        FeedSpec.requireId(id);
        return views("id = ?", id).stream().findFirst().orElseThrow(() -> missing(id));
    }

    public Optional<Feed> find(String id) {
        FeedSpec.requireId(id);
        return database.transaction(sql -> find(sql, id));
    }

    public Feed require(String id) {
        return find(id).orElseThrow(() -> missing(id));
    }

    /** The feed starts afresh, and its refused messages are read again, since the edit may have mended it. */
    public FeedView define(String id, FeedSpec spec) {
        FeedSpec.requireId(id);
        try {
            reach.require(spec.source().hosts());
        } catch (InvalidField outOfReach) {
            throw outOfReach.within("source");
        }
        database.run(sql -> {
            AdvisoryLock.FEEDS.take(sql);
            if (sql.one("select count(*) as others from feed where id <> ?", row -> row.number("others"), id) >= MOST) {
                throw new Conflict("There are " + MOST + " feeds already, which is the most.");
            }
            Optional<Feed> old = find(sql, id);
            sql.update(
                    """
                    insert into feed (id, source, secret, enabled, pulled) values (?, ?::json, ?, ?, ?)
                    on conflict (id) do update set source = excluded.source, secret = excluded.secret,
                        enabled = excluded.enabled, pulled = excluded.pulled, revision = nextval('feed_revision'),
                        state = 'new', next_poll_at = null, quiet_until = case when ? then feed.quiet_until end
                    """,
                    id,
                    Json.write(spec.source()),
                    secretFor(spec, old),
                    !Boolean.FALSE.equals(spec.enabled()),
                    spec.source().isPulled(),
                    old.filter(it -> it.source().hosts().equals(spec.source().hosts()))
                            .isPresent());
        });
        return view(id);
    }

    /** The events that it brought stay. */
    public void delete(String id) {
        require(id);
        database.run(sql -> sql.update("delete from feed where id = ?", id));
    }

    static Optional<Feed> find(Sql sql, String id) {
        return sql.first("select " + Feed.COLUMNS + " from feed where id = ?", Feed::read, id);
    }

    /** If a stored secret followed its feed to another server, whoever edits the feed could read it there. */
    private static @Nullable String secretFor(FeedSpec spec, Optional<Feed> old) {
        Optional<String> recipient = spec.source().secretGoesTo();
        if (spec.secret() != null || recipient.isEmpty()) {
            return spec.secret();
        }
        return old.filter(it -> it.source().secretGoesTo().equals(recipient))
                .map(Feed::secret)
                .orElseThrow(() -> new InvalidField(
                        "secret",
                        old.map(Feed::secret).isPresent()
                                ? "must be given again, since it would go to another server"
                                : "is needed to sign in"));
    }

    private List<FeedView> views(String condition, Object... parameters) {
        return database.transaction(sql -> sql.list(
                """
                select id, source, enabled, state, last_success_at, last_error_at, last_error, devices, unmatched, held,
                    case when enabled then greatest(next_poll_at, quiet_until) end as next_poll_at,
                    (select count(*) from feed_refusal where feed_id = feed.id) as refused
                from feed, lateral (
                    select count(*) as devices, count(*) filter (where %s = 'unmatched') as unmatched,
                        coalesce(sum(held), 0) as held
                    from feed_device as device left join %s where feed_id = feed.id) as counts
                where %s
                """.formatted(Devices.STATE, Devices.ITS_ASSET, condition),
                row -> {
                    Source source = row.json("source", Source.class);
                    return new FeedView(
                            row.text("id"),
                            source.kind(),
                            source,
                            row.truth("enabled"),
                            row.truth("enabled")
                                    ? row.constant("state", FeedView.State.class)
                                    : FeedView.State.DISABLED,
                            row.optionalInstant("last_success_at").orElse(null),
                            row.optionalInstant("last_error_at").orElse(null),
                            row.optionalText("last_error").orElse(null),
                            row.optionalInstant("next_poll_at").orElse(null),
                            row.number("devices"),
                            row.number("unmatched"),
                            row.number("held"),
                            row.number("refused"));
                },
                parameters));
    }

    private static NotFound missing(String id) {
        return new NotFound("There is no feed " + Text.quoted(id) + ".");
    }
}
