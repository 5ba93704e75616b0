package io.fettle.app.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.trouble.Trouble;
import io.fettle.common.json.Json;
import io.fettle.domain.event.CloudEvents;
import io.fettle.feeds.spec.Addresses;
import io.fettle.gateway.http.Body;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** Talks to a running server's HTTP API. */
public final class FettleClient {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** How long in all to wait as Retry-After says, by status: overload passes, but an outage may not. */
    private static final Map<Integer, Duration> RETRIED =
            Map.of(429, Duration.ofMinutes(10), 503, Duration.ofSeconds(6));

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(5))
            .build();
    private final String url;
    private final String token;

    public FettleClient(String url, String token) {
        if (!url.matches("https?://[\\w.:\\[\\]-]+(/[\\w./~%-]*)?")
                || Addresses.parse(url).isEmpty()) {
            throw new InvalidField(
                    "FETTLE_URL", "must be an address such as http://127.0.0.1:8080, with no underscore in its host");
        }
        this.url = url;
        this.token = token;
    }

    /** Text as one segment of a path, or one value of a query. */
    public static String escaped(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    public JsonNode get(String route) {
        return call("GET", route, "application/json", "");
    }

    public JsonNode put(String route, String json) {
        return call("PUT", route, "application/json", json);
    }

    public JsonNode post(String route, String json) {
        return call("POST", route, "application/json", json);
    }

    public JsonNode delete(String route) {
        return call("DELETE", route, "application/json", "");
    }

    /** For work that takes as long as an import is large. */
    public JsonNode postPatiently(String route) {
        return answer(send(
                request("POST", route, "application/json", "").timeout(Duration.ofHours(1)),
                HttpResponse.BodyHandlers.ofByteArray()));
    }

    /** The body, as it arrives. */
    public InputStream download(String route) throws IOException {
        HttpResponse<InputStream> response =
                send(request("GET", route, "application/json", ""), HttpResponse.BodyHandlers.ofInputStream());
        if (response.statusCode() != 200) {
            try (InputStream body = response.body()) {
                answer(response, body.readNBytes(Body.LARGEST_DOCUMENT));
            }
        }
        return response.body();
    }

    /** @param cloudEvents each in the structured form */
    public void postBatch(String route, List<String> cloudEvents) {
        call("POST", route, CloudEvents.BATCH, "[" + String.join(",", cloudEvents) + "]");
    }

    /** Every item of a list, fetched a page at a time. */
    public <T> Stream<T> list(String route, String query, Class<T> type) {
        String first = route + "?limit=1000" + (query.isEmpty() ? "" : "&" + query);
        return Stream.iterate(
                        Optional.of(get(first)),
                        Optional::isPresent,
                        page -> page.map(it -> it.path("next").textValue())
                                .map(cursor -> get(first + "&cursor=" + escaped(cursor))))
                .flatMap(page -> page.orElseThrow().path("items").valueStream())
                .map(item -> type == JsonNode.class ? type.cast(item) : Json.readOwn(item, type));
    }

    private JsonNode call(String method, String route, String contentType, String body) {
        return answer(send(request(method, route, contentType, body), HttpResponse.BodyHandlers.ofByteArray()));
    }

    private HttpRequest.Builder request(String method, String route, String contentType, String body) {
        return HttpRequest.newBuilder(URI.create(url + "/api/v1/" + route))
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body))
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", contentType)
                .timeout(PATIENCE);
    }

    private <T> HttpResponse<T> send(HttpRequest.Builder request, HttpResponse.BodyHandler<T> body) {
        try {
            Duration waited = Duration.ZERO;
            while (true) {
                HttpResponse<T> response = http.send(request.build(), body);
                Optional<Duration> pause = retryAfter(response);
                waited = waited.plus(pause.orElse(Duration.ZERO));
                if (pause.isEmpty()
                        || waited.compareTo(RETRIED.getOrDefault(response.statusCode(), Duration.ZERO)) > 0) {
                    return response;
                }
                if (response.body() instanceof InputStream unread) {
                    unread.close();
                }
                // Clients that were refused together must not come back together.
                Thread.sleep(
                        pause.get().toMillis() + ThreadLocalRandom.current().nextInt(500));
            }
        } catch (ConnectException refused) {
            throw new Trouble("nothing answers at " + url + "; is the server running, and ready?");
        } catch (IOException failure) {
            throw new Trouble("no answer from " + url, failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Trouble("interrupted");
        }
    }

    private static Optional<Duration> retryAfter(HttpResponse<?> response) {
        return response.headers()
                .firstValue("Retry-After")
                .filter(it -> it.matches("\\d{1,6}"))
                .map(it -> Duration.ofSeconds(Math.max(1, Long.parseLong(it))));
    }

    private JsonNode answer(HttpResponse<byte[]> response) {
        return answer(response, response.body());
    }

    private JsonNode answer(HttpResponse<?> response, byte[] body) {
        int status = response.statusCode();
        if (status == 204) {
            return Json.object();
        }
        if (!response.headers().firstValue("Content-Type").orElse("").contains("json")) {
            throw new Trouble(url + " answered " + status + ", and does not look like Fettle");
        }
        JsonNode answer = Json.parse(body);
        if (status < 300) {
            return answer;
        }
        String detail = answer.path("detail").asText();
        if (status == 401) {
            throw new Trouble(url + " refused the token");
        }
        throw status < 500 && status != 429
                ? new InvalidField("", detail)
                : new Trouble(url + " answered " + status + ": " + detail);
    }
}
