package io.fettle.store.webhook;

import io.fettle.common.json.Json;
import io.fettle.domain.alert.Alert;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.webhook.AttemptOutcome;
import io.fettle.domain.webhook.ClaimedDelivery;
import io.fettle.domain.webhook.Delivery;
import io.fettle.domain.webhook.Secret;
import io.fettle.domain.webhook.WebhookCall;
import io.fettle.model.PublicName;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Sql;
import io.fettle.store.outbox.Outbox;
import io.fettle.store.secret.Secrets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Claims deliveries, and records how they went. No transaction is open while a receiver is waited for. */
public record DeliveryTable(Sql sql) {
    /** After this, what a process claimed and never reported on is free again. */
    private static final Duration CLAIM = Duration.ofMinutes(1);

    private static final int ATTEMPTS_KEPT = 20;

    /** Only for the webhooks that name this type, since one that names none was made for orders. */
    public void queue(List<Alert> alerts, Instant now) {
        sql.update(
                """
    insert into delivery (webhook_id, order_id, revision, type, payload, queued_at, next_try_at)
    select hook.id, alert.id, 1, ?, alert.payload, ?, ?
    from (select id, depot from webhook where ? = any(events) for key share) as hook
    join unnest(?::uuid[], ?, ?) as alert (id, depot, payload) on hook.depot is null or hook.depot = alert.depot
    """,
                Alert.EVENT_TYPE,
                now,
                now,
                Alert.EVENT_TYPE,
                Sql.column(alerts, Alert::id),
                Sql.column(alerts, it -> it.matter().depot()),
                Sql.column(alerts, it -> Outbox.message(it, now).payload()));
    }

    /** A plan is whole, so it takes the place of its asset's earlier ones that are not being posted. */
    public void queuePlans(List<Plan> plans, Instant now) {
        if (plans.isEmpty() || !sql.exists("select from webhook where ? = any(events)", Plan.EVENT_TYPE)) {
            return;
        }
        sql.update("""
        delete from delivery where seq = any(array(
            select seq from delivery where type = 'fettle.plan.revised' and order_id in (select md5(unnest(?))::uuid)
              and (claimed_until is null or claimed_until <= ?) for update skip locked))
        """, Sql.column(plans, Plan::assetId), now);
        new BulkStatement<Plan>(
                        sql,
                        """
        insert into delivery (webhook_id, order_id, revision, type, payload, queued_at, next_try_at)
        select hook.id, md5(it.asset_id)::uuid, it.revision, 'fettle.plan.revised', it.payload, it.at, it.at
        from unnest(?, ?::bigint[], ?, ?::timestamptz[]) as it (asset_id, revision, payload, at)
        join (select id, depot from webhook where 'fettle.plan.revised' = any(events) for key share) as hook
          on hook.depot is null or hook.depot = (select depot from asset where id = it.asset_id)
        """,
                        Plan::assetId,
                        Plan::revision,
                        it -> Outbox.message(it, now).payload(),
                        it -> now)
                .sendAll(plans);
    }

    public List<String> webhooksWithWork(Instant now) {
        return sql.list("""
        select id from webhook
        where enabled and (paused_until is null or paused_until <= ?)
            and exists (select from delivery where webhook_id = webhook.id and state = 'waiting' and next_try_at <= ?)
        """, row -> row.text("id"), now, now);
    }

    /** The one that has waited longest, of those with no earlier change of the same order still to be delivered. */
    public Optional<ClaimedDelivery> claim(String webhookId, Secrets secrets, Instant now) {
        return sql.first(
                """
        with next as (
            select seq from delivery it
            where webhook_id = ? and state = 'waiting' and next_try_at <= ?
                and (claimed_until is null or claimed_until <= ?)
                and not exists (select from delivery earlier
                    where earlier.webhook_id = it.webhook_id and earlier.order_id = it.order_id
                        and earlier.state = 'waiting' and earlier.revision < it.revision)
            order by next_try_at, seq limit 1 for update skip locked)
        update delivery set claimed_until = ?
        from next, webhook
        where delivery.seq = next.seq and webhook.id = delivery.webhook_id
            and enabled and (paused_until is null or paused_until <= ?)
                returning delivery.id, order_id, failures, url, payload, method, headers, template,
                    (select document from order_revision where order_id = delivery.order_id and revision = delivery.revision),
            array_remove(array[secret, case when earlier_until > ? then earlier_secret end], null) as secrets
        """,
                row -> new ClaimedDelivery(
                        row.uuid("id"),
                        webhookId,
                        new WebhookCall(
                                row.constant("method", WebhookCall.Method.class),
                                row.text("url"),
                                SealedHeaders.open(row.optionalText("headers").orElse(null), secrets),
                                row.optionalText("template").orElse(null)),
                        row.texts("secrets").stream()
                                .map(secrets::open)
                                .map(Secret::new)
                                .toList(),
                        row.uuid("order_id"),
                        row.optionalText("payload")
                                .orElseGet(() -> Outbox.message(row.json("document", WorkOrder.class), now)
                                        .payload()),
                        (int) row.number("failures")),
                webhookId,
                now,
                now,
                now.plus(CLAIM),
                now,
                now);
    }

    public void record(ClaimedDelivery parcel, AttemptOutcome reply, Instant now) {
        // The webhook is locked first, as it is by those who edit or delete it. An answer speaks only for the address
        // that gave it.
        sql.update("select from webhook where id = ? for no key update", parcel.webhookId());
        if (reply.isGone()) {
            sql.update(
                    "update webhook set enabled = false where id = ? and url = ?",
                    parcel.webhookId(),
                    parcel.call().url());
        }
        reply.pause()
                .ifPresent(pause -> sql.update(
                        "update webhook set paused_until = greatest(paused_until, ?) where id = ? and url = ?",
                        now.plus(pause),
                        parcel.webhookId(),
                        parcel.call().url()));
        Optional<Duration> wait = reply.waitAfter(parcel.failures());
        Delivery.State state = reply.attempt().succeeded()
                ? Delivery.State.DELIVERED
                : wait.isPresent() ? Delivery.State.WAITING : Delivery.State.FAILED;
        sql.update(
                """
        update delivery set state = ?, failures = failures + ?, claimed_until = null,
            attempts = (case when jsonb_array_length(attempts) < ? then attempts else attempts - 0 end) || ?::jsonb
        where id = ? and state = 'waiting'
        """,
                PublicName.of(state),
                reply.attempt().succeeded() ? 0 : 1,
                ATTEMPTS_KEPT,
                Json.write(reply.attempt()),
                parcel.id());
        // The changes in line behind it share its time, so that no claim has to step over them.
        sql.update(
                "update delivery set next_try_at = ? where webhook_id = ? and order_id = ? and state = 'waiting'",
                now.plus(wait.orElse(Duration.ZERO)),
                parcel.webhookId(),
                parcel.orderId());
    }

    public void forgetEarlierSecrets(Instant now) {
        sql.update("update webhook set earlier_secret = null, earlier_until = null where earlier_until <= ?", now);
    }

    public void forgetBefore(Instant time) {
        sql.update("delete from delivery where state = 'delivered' and queued_at < ?", time);
    }
}
