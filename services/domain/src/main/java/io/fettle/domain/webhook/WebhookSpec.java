package io.fettle.domain.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.OwnHeader;
import io.fettle.common.text.Text;
import io.fettle.domain.alert.Alert;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.webhook.WebhookCall.Method;
import io.fettle.model.InvalidField;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an admin says about a webhook.
 *
 * @param secret absent to keep the present one, or to have one made
 * @param events the types to post; absent or empty for all those of orders
 * @param depot posts only the orders of this depot
 * @param headers absent to keep the present ones
 * @param template the body, as JSON with placeholders; absent for the CloudEvent itself
 */
public record WebhookSpec(
        String url,
        @Nullable String secret,
        @Nullable List<String> events,
        @Nullable String depot,
        @Nullable Boolean enabled,
        @Nullable Method method,
        @Nullable List<OwnHeader> headers,
        @Nullable String template) {
    public static final List<String> ORDER_EVENTS = Stream.of("raised", "updated", "completed", "cancelled")
            .map(it -> "fettle.work-order." + it)
            .toList();
    public static final List<String> EVENTS = Stream.concat(
                    ORDER_EVENTS.stream(), Stream.of(Plan.EVENT_TYPE, Alert.EVENT_TYPE))
            .toList();

    private static final int LONGEST_URL = 2000;
    private static final int LONGEST_TEMPLATE = 20_000;

    public WebhookSpec {
        addressOf(url);
        if (secret != null) {
            secret = new Secret(secret).text();
        }
        Text.requireId("depot", depot);
        if (events != null && !EVENTS.containsAll(events)) {
            throw new InvalidField("events", "must be among " + String.join(", ", EVENTS));
        }
        Set<String> fields = (events == null || events.isEmpty() ? ORDER_EVENTS : events)
                .stream()
                        .map(it -> Json.fieldsOf(
                                it.equals(Plan.EVENT_TYPE)
                                        ? Plan.class
                                        : it.equals(Alert.EVENT_TYPE) ? Alert.class : WorkOrder.class))
                        .reduce((one, other) ->
                                one.stream().filter(other::contains).collect(Collectors.toSet()))
                        .orElseThrow();
        Placeholders.check("url", url, fields);
        if (template != null) {
            check(template, fields);
        }
        if (headers != null) {
            check(headers);
        }
    }

    public WebhookSpec(
            String url,
            @Nullable String secret,
            @Nullable List<String> events,
            @Nullable String depot,
            @Nullable Boolean enabled) {
        this(url, secret, events, depot, enabled, null, null, null);
    }

    private static void check(String template, Set<String> fields) {
        Text.requireAtMost("template", template, LONGEST_TEMPLATE);
        JsonNode json;
        try {
            json = Json.parse(template.getBytes(UTF_8));
        } catch (InvalidField broken) {
            throw new InvalidField("template", "is " + broken.problem() + ". Put each placeholder in quotes");
        }
        if (!json.isContainerNode()) {
            throw new InvalidField("template", "must be a JSON object or list");
        }
        Placeholders.check("template", json.toString(), fields);
    }

    private static void check(List<OwnHeader> headers) {
        if (headers.size() > OwnHeader.MOST) {
            throw new InvalidField("headers", "must be at most " + OwnHeader.MOST);
        }
        Set<String> names = new HashSet<>();
        for (OwnHeader header : headers) {
            String name = header.name().toLowerCase(Locale.ROOT);
            if (name.startsWith("webhook-") || !names.add(name)) {
                throw new InvalidField(
                        "headers",
                        "must not have " + header.name() + " twice, and Fettle sets those that begin with webhook-");
            }
        }
    }

    /** With a letter for each placeholder. None may stand in the host, where it would choose the server. */
    public static URI addressOf(String url) {
        if (url.matches("(?s)[^/]*(//[^/?#]*)?\\{\\{.*")) {
            throw new InvalidField("url", "may have placeholders only after its host");
        }
        Text.requireAtMost("url", url, LONGEST_URL);
        return parse(url.replaceAll("\\{\\{[^{}]*+}}", "x"));
    }

    public URI address() {
        return addressOf(url);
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
