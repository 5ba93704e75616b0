package io.fettle.domain.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.OwnHeader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a webhook calls its receiver.
 *
 * @param url may have placeholders after its host
 * @param template the body as JSON with placeholders; absent for the CloudEvent itself
 */
public record WebhookCall(
        Method method,
        String url,
        List<OwnHeader> headers,
        @Nullable String template) {
    public enum Method {
        POST,
        PUT,
        PATCH
    }

    public record Request(String url, String body) {}

    /** @param event a structured CloudEvent */
    public Request about(String event) {
        if (template == null && !url.contains("{{")) {
            return new Request(url, event);
        }
        JsonNode values = Json.parse(event.getBytes(UTF_8));
        return new Request(
                Placeholders.inAddress(url, values),
                template == null
                        ? event
                        : Placeholders.inBody(Json.parse(template.getBytes(UTF_8)), values)
                                .toString());
    }
}
