package io.fettle.store.webhook;

import io.fettle.common.text.OwnHeader;
import io.fettle.domain.webhook.Secret;
import io.fettle.domain.webhook.WebhookCall.Method;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A webhook, and how its deliveries stand.
 *
 * @param secret only in the answer to the request for which Fettle made it
 * @param pausedUntil while the receiver has asked to be left alone
 */
public record WebhookView(
        String id,
        String url,
        List<String> events,
        @Nullable String depot,
        boolean enabled,
        @Nullable String secret,
        @Nullable Instant pausedUntil,
        long waiting,
        long failed,
        @Nullable Method method,
        @Nullable List<OwnHeader> headers,
        @Nullable String template) {
    public WebhookView showing(Secret made) {
        return new WebhookView(
                id, url, events, depot, enabled, made.text(), pausedUntil, waiting, failed, method, headers, template);
    }
}
