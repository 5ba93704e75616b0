package io.fettle.store.webhook;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.OwnHeader;
import io.fettle.common.text.Text;
import io.fettle.domain.webhook.Secret;
import io.fettle.domain.webhook.WebhookCall;
import io.fettle.domain.webhook.WebhookSpec;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Sql;
import io.fettle.platform.outbound.Targets;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.entity.Entities;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.secret.Secrets;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and edits webhooks. */
@Singleton
public record Webhooks(Entities entities, Secrets secrets, Targets targets, Clock clock) {
    private static final int MOST = 100;

    /** How long a secret that has been replaced still signs, beside the new one. */
    private static final Duration OVERLAP = Duration.ofDays(1);

    public Page<WebhookView> list(Paging paging) {
        return paging.page(
                read("id > ? order by id limit ?", paging.afterId(), paging.rowsWanted()),
                it -> Paging.Cursor.of(it.id()));
    }

    public Optional<WebhookView> find(String id) {
        Text.requireId("id", id);
        return read("id = ?", id).stream().findFirst();
    }

    public WebhookView require(String id) {
        return find(id).orElseThrow(() -> new NotFound("There is no webhook " + Text.quoted(id) + "."));
    }

    /** Whatever waits is tried again at once, since the edit may have mended what kept it. */
    public WebhookView define(String id, WebhookSpec spec) {
        Text.requireId("id", id);
        targets.require(spec.address());
        Secret secret = spec.secret() == null ? Secret.random() : new Secret(spec.secret());
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        boolean isNew = entities.transaction(session -> {
            Sql sql = session.sql();
            AdvisoryLock.WEBHOOKS.take(sql);
            if (sql.count("select count(*) from webhook where id <> ?", id) >= MOST) {
                throw new Conflict("There are " + MOST + " webhooks already, which is the most.");
            }
            Optional<WebhookRow> old = session.edit(WebhookRow.class, id);
            WebhookRow row = old.orElseGet(WebhookRow::new);
            row.id = id;
            SealedHeaders.edit(row, old.map(it -> it.url), spec, secrets);
            row.url = spec.url();
            row.method = PublicName.of(Objects.requireNonNullElse(spec.method(), WebhookCall.Method.POST));
            row.template = spec.template();
            row.events = Stream.ofNullable(spec.events())
                    .flatMap(List::stream)
                    .distinct()
                    .toArray(String[]::new);
            row.depot = spec.depot();
            row.enabled = !Boolean.FALSE.equals(spec.enabled());
            row.pausedUntil = null;
            if (old.isEmpty()) {
                row.secret = secrets.seal(secret.text());
            } else if (spec.secret() != null) {
                changeSecret(row, secret, now);
            }
            session.save(row);
            sql.update(
                    "update delivery set next_try_at = ? where webhook_id = ? and state = 'waiting' and next_try_at > ?",
                    now,
                    id,
                    now);
            return old.isEmpty();
        });
        return isNew && spec.secret() == null ? require(id).showing(secret) : require(id);
    }

    public void delete(String id) {
        require(id);
        entities.run(session -> session.delete(WebhookRow.class, id));
    }

    /** One that cannot be opened any more is dropped. */
    private void changeSecret(WebhookRow row, Secret secret, Instant now) {
        Optional<String> before = Secrets.unlessLocked(() -> secrets.open(row.secret));
        if (!before.equals(Optional.of(secret.text()))) {
            row.earlierSecret = before.map(secrets::seal).orElse(null);
            row.earlierUntil = before.isPresent() ? now.plus(OVERLAP) : null;
            row.secret = secrets.seal(secret.text());
        }
    }

    private List<WebhookView> read(String condition, Object... parameters) {
        Instant now = clock.instant();
        return entities.database()
                .transaction(sql -> sql.list(
                        """
        select id, url, events, depot, enabled, paused_until, waiting, failed, method, header_names, template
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
                                row.number("failed"),
                                Optional.of(row.constant("method", WebhookCall.Method.class))
                                        .filter(it -> it != WebhookCall.Method.POST)
                                        .orElse(null),
                                row.texts("header_names").isEmpty()
                                        ? null
                                        : row.texts("header_names").stream()
                                                .map(it -> new OwnHeader(it, null))
                                                .toList(),
                                row.optionalText("template").orElse(null)),
                        parameters));
    }
}
