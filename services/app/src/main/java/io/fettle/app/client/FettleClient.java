package io.fettle.app.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.trouble.Trouble;
import io.fettle.common.json.Json;
import io.fettle.domain.event.CloudEvents;
import io.fettle.feeds.spec.Addresses;
import io.fettle.gateway.http.Body;
import io.fettle.model.InvalidField;
import io.fettle.store.progress.Status;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** Talks to a running server's HTTP API. */
public final class FettleClient {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration STALLED = Duration.ofSeconds(60);
    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(1);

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
        return call(request("GET", route, ""));
    }

    public <T> T get(String route, Class<T> type) {
        return Json.readOwn(get(route), type);
    }

    public JsonNode put(String route, String json) {
        return call(request("PUT", route, json));
    }

    public JsonNode post(String route, String json) {
        return call(request("POST", route, json));
    }

    public JsonNode delete(String route) {
        return call(request("DELETE", route, ""));
    }

    /** For work that takes as long as an import is large. */
    public JsonNode postPatiently(String route) {
        return call(request("POST", route, "").timeout(Duration.ofHours(1)));
    }

    /** The body, as it arrives. */
    public InputStream download(String route) throws IOException {
        HttpResponse<InputStream> response = send(request("GET", route, ""), HttpResponse.BodyHandlers.ofInputStream());
        if (response.statusCode() != 200) {
            try (InputStream body = response.body()) {
                answer(response, body.readNBytes(Body.LARGEST_DOCUMENT));
            }
        }
        return response.body();
    }

    /** @param cloudEvents each in the structured form */
    public void postBatch(String route, List<String> cloudEvents) {
        String batch = "[" + String.join(",", cloudEvents) + "]";
        call(request("POST", route, batch).setHeader("Content-Type", CloudEvents.BATCH));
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

    /** The mark of this moment in the server's input. */
    public String mark() {
        return get("status").path("mark").asText();
    }

    /** As {@link #settle(String, LongConsumer)}, for all input up to now. */
    public boolean settle() {
        return settle(mark(), unread -> {});
    }

    /** As {@link #settle(String, LongConsumer)}, where the events have been sent, and so a stall is worth no more than a note. */
    public void settleOrSay(String mark, LongConsumer unread, Consumer<String> note) {
        if (!settle(mark, unread)) {
            note.accept("Every event is safe on Kafka, but planning has stalled; see /api/v1/status.");
        }
    }

    /**
     * Waits until the input up to the mark has reached plans and orders, for as long as the server makes progress, and answers whether it got there.
     *
     * @param unread told how many events the tracker has yet to store
     */
    public boolean settle(String mark, LongConsumer unread) {
        Status last = null;
        Instant lastProgress = Instant.now();
        while (Instant.now().isBefore(lastProgress.plus(STALLED))) {
            long asked = System.nanoTime();
            Status status = get("status?mark=" + (last == null ? mark : last.mark()), Status.class);
            unread.accept(status.unreadEvents());
            if (status.settled()) {
                return true;
            }
            if (!status.equals(last)) {
                lastProgress = Instant.now();
            }
            last = status;
            // Counting long queues takes the server's time from working them off.
            LockSupport.parkNanos(Math.min(LONGEST_PAUSE.toNanos(), PAUSE.toNanos() + 5 * (System.nanoTime() - asked)));
        }
        return false;
    }

    private JsonNode call(HttpRequest.Builder request) {
        HttpResponse<byte[]> response = send(request, HttpResponse.BodyHandlers.ofByteArray());
        return answer(response, response.body());
    }

    private HttpRequest.Builder request(String method, String route, String body) {
        return HttpRequest.newBuilder(URI.create(url + "/api/v1/" + route))
                .method(method, body.isEmpty() ? BodyPublishers.noBody() : BodyPublishers.ofString(body))
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/json")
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
