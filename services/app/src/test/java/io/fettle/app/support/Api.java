package io.fettle.app.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.awaitility.pollinterval.PollInterval;

/** A plain HTTP client, which checks every answer against the OpenAPI description. */
public record Api(int port, String token) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final JsonNode PATHS = Schemas.read("openapi.yaml").get("paths");
    private static final List<Map.Entry<String, Pattern>> ROUTES = PATHS.propertyStream()
            .map(Map.Entry::getKey)
            .map(it -> Map.entry(it, Pattern.compile(it.replaceAll("\\{\\w+}", "[^/?]+") + "(\\?.*)?")))
            .toList();

    /** Each poll takes processor time from the work that it waits for, so a long wait polls less often. */
    private static final PollInterval SLOWING = (polls, last) -> Duration.ofMillis(Math.min(20L * polls, 300));

    public HttpResponse<byte[]> raw(String method, String path, String body, String... headers) {
        var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(Program.PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Authorization", "Bearer " + token);
        return HTTP.sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofByteArray())
                .join();
    }

    public JsonNode call(int status, String method, String route, String body, String... headers) {
        HttpResponse<byte[]> response = raw(method, "/api/v1/" + route, body, headers);
        assertThat(response.statusCode())
                .as(() -> new String(response.body(), UTF_8))
                .isEqualTo(status);
        JsonNode answer = Json.parse(response.body());
        if (status >= 400) {
            assertThat(response.headers().firstValue("Content-Type").orElseThrow())
                    .startsWith("application/problem+json");
            return Schemas.valid("documents/problem.json", answer);
        }
        String path = ROUTES.stream()
                .filter(it -> it.getValue().matcher("/api/v1/" + route).matches())
                .findFirst()
                .orElseThrow()
                .getKey();
        JsonNode schema = PATHS.get(path)
                .at("/" + method.toLowerCase(Locale.ROOT) + "/responses/" + status
                        + "/content/application~1json/schema");
        if (schema.at("/properties/items").isObject()) {
            assertThat(answer.has("next")).isTrue();
            answer.get("items")
                    .forEach(item -> Schemas.valid(
                            schema.at("/properties/items/items/$ref").asText(), item));
        } else if (schema.has("$ref")) {
            Schemas.valid(schema.get("$ref").asText(), answer);
        } else {
            assertThat(answer.has(schema.at("/required/0").asText())).isTrue();
        }
        return answer;
    }

    public JsonNode get(String route) {
        return call(200, "GET", route, "");
    }

    public void define(String classId, String changesToPump) {
        call(200, "PUT", "classes/" + classId, Documents.pump(changesToPump).toString());
    }

    public void offer(List<Event> events) {
        call(
                202,
                "POST",
                "events",
                events.stream().map(CloudEvents::write).collect(Collectors.joining(",", "[", "]")),
                "Content-Type",
                CloudEvents.BATCH);
    }

    public void send(Event... events) {
        offer(List.of(events));
        settle();
    }

    public void settle() {
        await().atMost(Program.PATIENCE)
                .pollInterval(SLOWING)
                .until(() -> get("status").get("settled").asBoolean());
    }

    public static Event event(String assetId, double day, String type, String data) {
        return Documents.event(assetId, Days.after(Instant.now(), day), type, data);
    }
}
