package io.fettle.domain.webhook;

import io.fettle.common.text.Text;
import io.fettle.domain.alert.Alert;
import io.fettle.model.InvalidField;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an admin says about a webhook.
 *
 * @param secret absent to keep the present one, or to have one made
 * @param events the types to post; absent or empty for all those of orders
 * @param depot posts only the orders of this depot
 */
public record WebhookSpec(
        String url,
        @Nullable String secret,
        @Nullable List<String> events,
        @Nullable String depot,
        @Nullable Boolean enabled) {
    public static final List<String> ORDER_EVENTS = Stream.of("raised", "updated", "completed", "cancelled")
            .map(it -> "fettle.work-order." + it)
            .toList();
    public static final List<String> EVENTS =
            Stream.concat(ORDER_EVENTS.stream(), Stream.of(Alert.EVENT_TYPE)).toList();

    private static final int LONGEST_URL = 2000;

    public WebhookSpec {

        parse(url);
        if (secret != null) {
            secret = new Secret(secret).text();
        }
        Text.requireId("depot", depot);
        if (events != null && !EVENTS.containsAll(events)) {
            throw new InvalidField("events", "must be among " + String.join(", ", EVENTS));
        }
    }

    public URI address() {
        return parse(url);
    }

    @Override
    public String toString() {
        return "a webhook at " + address().getHost();
    }

    /** An address that can be posted to. */
    public static URI parse(String url) {
        Text.requireAtMost("url", url, LONGEST_URL);
        try {
            var address = new URI(url);
            if (address.getRawUserInfo() != null) {
                throw new InvalidField("url", "must hold no user or password");
            }
            if (address.getHost() != null
                    && address.getPort() != 0
                    && address.getPort() <= 65_535
                    && Stream.of("http", "https").anyMatch(it -> it.equalsIgnoreCase(address.getScheme()))) {
                return address;
            }
            throw malformed();
        } catch (URISyntaxException unreadable) {
            throw malformed();
        }
    }

    private static InvalidField malformed() {
        return new InvalidField("url", "must be an address such as https://example.com/fettle");
    }
}
