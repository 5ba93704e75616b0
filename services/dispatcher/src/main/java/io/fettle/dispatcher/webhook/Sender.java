package io.fettle.dispatcher.webhook;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.OwnHeader;
import io.fettle.common.text.Text;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.webhook.AttemptOutcome;
import io.fettle.domain.webhook.ClaimedDelivery;
import io.fettle.domain.webhook.Delivery;
import io.fettle.domain.webhook.WebhookCall;
import io.fettle.platform.outbound.RetryAfter;
import io.fettle.platform.outbound.Targets;
import io.fettle.platform.outbound.WebClient;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.apache.hc.core5.ssl.SSLContexts;

/** Signs and posts one message. It follows no redirect, and reads nothing of an answer but its head. */
public final class Sender implements AutoCloseable {
    /** For a whole attempt. */
    public static final Duration PATIENCE = Duration.ofSeconds(15);

    /** Spelt out, since the npm SDK compares it letter by letter and the client would write UTF-8. */
    private static final String CLOUD_EVENT = CloudEvents.STRUCTURED + "; charset=utf-8";

    private final Duration patience;
    private final WebClient client;

    public Sender(Targets targets, Duration patience) {
        this.patience = patience;
        client = new WebClient(targets::addressesOf, SSLContexts.createDefault(), patience);
    }

    AttemptOutcome send(ClaimedDelivery parcel, Instant now) {
        long began = System.nanoTime();
        try {
            return client.send(
                    signed(parcel, now),
                    answer -> new AttemptOutcome(
                            new Delivery.Attempt(now, millisecondsSince(began), answer.getCode(), null),
                            RetryAfter.in(answer, now)));
        } catch (WebClient.NoAnswer failure) {
            String why = failure.isLate() ? "No answer in " + patience.toSeconds() + " s" : Text.why(failure);
            return new AttemptOutcome(new Delivery.Attempt(now, millisecondsSince(began), null, why), Optional.empty());
        }
    }

    @Override
    public void close() {
        client.close();
    }

    private static HttpUriRequestBase signed(ClaimedDelivery parcel, Instant now) {
        WebhookCall call = parcel.call();
        WebhookCall.Request request = call.about(parcel.body());
        String body = request.body();
        String id = parcel.id().toString();
        var post = new HttpUriRequestBase(call.method().name(), URI.create(request.url()));
        call.headers()
                .forEach(it -> post.setHeader(
                        it.name(),
                        requireNonNull(it.value())
                                .replace(OwnHeader.UNIQUE, UUID.randomUUID().toString())));
        post.setEntity(new StringEntity(body, StandardCharsets.UTF_8));
        post.setHeader("Content-Type", call.template() == null ? CLOUD_EVENT : "application/json");
        post.setHeader("webhook-id", id);
        post.setHeader("webhook-timestamp", Long.toString(now.getEpochSecond()));
        post.setHeader(
                "webhook-signature",
                parcel.secrets().stream()
                        .map(it -> it.sign(id, now.getEpochSecond(), body))
                        .collect(Collectors.joining(" ")));
        return post;
    }

    private static long millisecondsSince(long nanoTime) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanoTime);
    }
}
