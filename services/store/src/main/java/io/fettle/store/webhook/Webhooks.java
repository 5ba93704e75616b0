package io.fettle.store.webhook;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;

import io.fettle.common.text.Text;
import io.fettle.domain.webhook.Secret;
import io.fettle.domain.webhook.WebhookSpec;
import io.fettle.gateway.http.Problem;
import io.fettle.platform.database.Database;
import io.fettle.platform.outbound.Targets;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.queue.AdvisoryLock;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and edits webhooks. */
@Singleton
public class Webhooks {
    private static final int MOST = 100;

    /** How long a secret that has been replaced still signs, beside the new one. */
    private static final Duration OVERLAP = Duration.ofDays(1);

    private final Database database;
    private final Targets targets;
    private final Clock clock;

    public Webhooks(Database database, Targets targets, Clock clock) {
        this.database = database;
        this.targets = targets;
        this.clock = clock;
    }

    public Page<WebhookView> list(Paging paging) {
        return paging.page(
                read("id > ? order by id limit ?", paging.afterId(), paging.rowsWanted()),
                it -> Paging.Cursor.of(it.id()),
                it -> it);
    }

    public Optional<WebhookView> find(String id) {
        Text.requireId("id", id);
        return read("id = ?", id).stream().findFirst();
    }

    public WebhookView require(String id) {
        return find(id).orElseThrow(() ->
                new NotFound("There is no webhook " + Text.quoted(id) + "."));
    }

    /** Whatever waits is tried again at once, since the edit may have mended what kept it. */
    public WebhookView define(String id, WebhookSpec spec) {
        Text.requireId("id", id);
        targets.require(spec.address());
        Secret secret = spec.secret() == null ? Secret.random() : new Secret(spec.secret());
        Instant now = clock.instant();
        boolean isNew = database.transaction(sql -> {
            AdvisoryLock.WEBHOOKS.take(sql);
            if (sql.one("select count(*) as others from webhook where id <> ?", row -> row.number("others"), id)
                    >= MOST) {
                throw new Conflict("There are " + MOST + " webhooks already, which is the most.");
            }
            boolean made = sql.one(
                    """
        insert into webhook (id, url, events, depot, enabled, secret) values (?, ?, ?, ?, ?, ?)
        on conflict (id) do update set url = excluded.url, events = excluded.events, depot = excluded.depot,
            enabled = excluded.enabled, paused_until = null
        returning secret
        """,
                    row -> row.text("secret").equals(secret.text()),
                    id,
                    spec.url(),
                    Stream.ofNullable(spec.events())
                            .flatMap(List::stream)
                            .distinct()
                            .toList(),
                    spec.depot(),
                    !Boolean.FALSE.equals(spec.enabled()),
                    secret.text());
            if (spec.secret() != null) {
                sql.update(
                        "update webhook set earlier_secret = secret, earlier_until = ?, secret = ? where id = ? and secret <> ?",
                        now.plus(OVERLAP),
                        secret.text(),
                        id,
                        secret.text());
            }
            sql.update(
                    "update delivery set next_try_at = ? where webhook_id = ? and state = 'waiting' and next_try_at > ?",
                    now,
                    id,
                    now);
            return made;
        });
        return isNew && spec.secret() == null ? require(id).showing(secret) : require(id);
    }

    public void delete(String id) {
        require(id);
        database.run(sql -> sql.update("delete from webhook where id = ?", id));
    }

    private List<WebhookView> read(String condition, Object... parameters) {
        Instant now = clock.instant();
        return database.transaction(sql -> sql.list(
                """
        select id, url, events, depot, enabled, paused_until, waiting, failed
        from webhook, lateral (
            select count(*) filter (where state = 'waiting') as waiting, count(*) filter (where state = 'failed') as failed
            from delivery where webhook_id = webhook.id and state <> 'delivered') as counts
        where
        """ + condition,
                row -> new WebhookView(
                        row.text("id"),
                        row.text("url"),
                        row.texts("events"),
                        row.optionalText("depot").orElse(null),
                        row.truth("enabled"),
                        null,
                        row.optionalInstant("paused_until")
                                .filter(now::isBefore)
                                .orElse(null),
                        row.number("waiting"),
                        row.number("failed")),
                parameters));
    }
}
