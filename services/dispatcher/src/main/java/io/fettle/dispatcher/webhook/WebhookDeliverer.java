package io.fettle.dispatcher.webhook;

import io.fettle.common.text.Text;
import io.fettle.domain.webhook.AttemptOutcome;
import io.fettle.domain.webhook.ClaimedDelivery;
import io.fettle.platform.database.Database;
import io.fettle.platform.outbound.ServerLanes;
import io.fettle.store.secret.Secrets;
import io.fettle.store.webhook.DeliveryTable;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Delivers what is due. Each webhook has threads of its own, so a dead receiver holds up only itself. */
public final class WebhookDeliverer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebhookDeliverer.class);
    private static final Duration LOG_KEPT = Duration.ofDays(30);

    private final Database database;
    private final Secrets secrets;
    private final Clock clock;
    private final Sender sender;
    private final ServerLanes lanes = new ServerLanes("webhook");

    public WebhookDeliverer(Database database, Secrets secrets, Clock clock, Sender sender) {
        this.secrets = secrets;
        this.database = database;
        this.clock = clock;
        this.sender = sender;
    }

    /** Starts posting, and does not wait for the answers. Tells whether it started anything. */
    public boolean deliver() {
        boolean started = false;
        for (String webhookId : database.transaction(sql -> new DeliveryTable(sql).webhooksWithWork(clock.instant()))) {
            Optional<ClaimedDelivery> parcel = lanes.hasRoom(webhookId) ? claim(webhookId) : Optional.empty();
            if (parcel.isPresent()) {
                lanes.start(webhookId, () -> postFrom(parcel.get()));
                started = true;
            }
        }
        return started;
    }

    public boolean isIdle() {
        return lanes.isIdle();
    }

    public void sweep() {
        database.run(sql -> new DeliveryTable(sql).forgetEarlierSecrets(clock.instant()));
        database.run(sql -> new DeliveryTable(sql).forgetBefore(clock.instant().minus(LOG_KEPT)));
    }

    /** An attempt that is cut short counts as failed, and is made again after the next start. */
    @Override
    public void close() {
        lanes.stop();
        sender.close();
        lanes.stop();
    }

    private void postFrom(ClaimedDelivery first) {
        try {
            Optional<ClaimedDelivery> next = Optional.of(first);
            while (next.isPresent()) {
                ClaimedDelivery parcel = next.get();
                AttemptOutcome reply = sender.send(parcel, clock.instant());
                database.run(sql -> new DeliveryTable(sql).record(parcel, reply, clock.instant()));
                next = lanes.isStopping() ? Optional.empty() : claim(first.webhookId());
            }
        } catch (RuntimeException failure) {
            LOG.warn(
                    "A delivery to the webhook {} will be made again: {}",
                    Text.quoted(first.webhookId()),
                    Text.why(failure));
        }
    }

    /** What needs a key that is not here waits, and uses up no attempt. */
    private Optional<ClaimedDelivery> claim(String webhookId) {
        return Secrets.unlessLocked(() ->
                        database.transaction(sql -> new DeliveryTable(sql).claim(webhookId, secrets, clock.instant())))
                .flatMap(it -> it);
    }
}
