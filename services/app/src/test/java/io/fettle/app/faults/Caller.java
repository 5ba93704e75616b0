package io.fettle.app.faults;

import static org.awaitility.Awaitility.await;

import io.fettle.app.support.Api;
import io.fettle.app.support.Program;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A client of the cluster, which sends a request again, to the next server, until one gives it a final answer. */
final class Caller {
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final List<ServePart> servers;
    private int turn;

    Caller(Cluster cluster, int first) {
        servers = cluster.servers;
        turn = first;
    }

    HttpResponse<byte[]> call(String method, String route, String contentType, String body) {
        return await().atMost(Program.PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .until(() -> attempt(method, route, contentType, body), Optional::isPresent)
                .orElseThrow();
    }

    void changeServer() {
        turn++;
    }

    private Optional<HttpResponse<byte[]>> attempt(String method, String route, String contentType, String body)
            throws InterruptedException {
        Api api = servers.get(turn % servers.size()).api();
        Optional<HttpResponse<byte[]>> answer;
        try {
            answer = Optional.of(HTTP.send(
                            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + api.port() + "/api/v1/" + route))
                                    .timeout(Duration.ofSeconds(2))
                                    .header("Authorization", "Bearer " + api.token())
                                    .header("Content-Type", contentType)
                                    .method(method, HttpRequest.BodyPublishers.ofString(body))
                                    .build(),
                            HttpResponse.BodyHandlers.ofByteArray()))
                    .filter(it -> it.statusCode() != 429 && it.statusCode() != 503);
        } catch (IOException unanswered) {
            answer = Optional.empty();
        }
        if (answer.isEmpty()) {
            changeServer();
        }
        return answer;
    }
}
