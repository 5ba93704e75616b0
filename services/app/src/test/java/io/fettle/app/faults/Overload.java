package io.fettle.app.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fettle.app.client.FettleClient;
import io.fettle.app.support.Api;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import io.fettle.domain.event.CloudEvents;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.load.Admission;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What clients see when they ask too much of one server. */
record Overload(Cluster cluster) {
    void tooManyRequests() throws IOException {
        // A small body would take no place until it had all come.
        whileStalled(Admission.MOST_REQUESTS + 5, 40_000, stallAnother -> {
            // A probe can take the place of a request that was to stall, and then leave it free.
            await().atMost(Program.PATIENCE).pollInSameThread().until(() -> {
                stallAnother.call();
                return post("[]").statusCode() == 429;
            });
            awaitRefusal("[]", "Too many requests");
            assertThat(cluster.api().raw("GET", "/q/health/ready", "").statusCode())
                    .isEqualTo(200);
        });
    }

    void tooManyBytes() throws IOException {
        int each = Body.LARGEST_BATCH - 1024;
        whileStalled(
                Admission.MOST_EVENT_BYTES / each,
                each,
                stallAnother -> awaitRefusal("[" + " ".repeat(5000) + "]", "Too much is being sent"));
    }

    /** Parsed all at once, these would take several times the heap. */
    void aFloodOfLargeBodies() {
        List<String> bodies = Stream.of(490_000, 5_000_000)
                .map(count -> "[" + "{},".repeat(count) + "{}]")
                .toList();
        Together.run(IntStream.range(0, 30)
                .<Together.Task>mapToObj(n ->
                        () -> assertThat(post(bodies.get(n % 6 == 0 ? 1 : 0)).statusCode())
                                .isIn(413, 429))
                .toList());
        assertThat(post("[]").statusCode()).isEqualTo(202);
    }

    void aTrackerFarBehind() {
        String event = CloudEvents.write(Api.event("spare", 0, "meter.read", "'meter': 1"));
        var client = new FettleClient("http://127.0.0.1:" + cluster.api().port(), Server.TOKEN);
        cluster.tables
                .database
                .transaction(sql -> {
                    sql.update("lock table event");
                    client.postBatch("events", Collections.nCopies(Cluster.MOST_UNREAD + 1, event));
                    awaitRefusal("[]", "The tracker is");
                    CompletableFuture<Void> patient = Together.begin(() -> client.postBatch("events", List.of(event)));
                    awaitRefusal("[]", "The tracker is");
                    assertThat(patient).isNotDone();
                    return patient;
                })
                .join();
    }

    /** Holds requests open, each with that much of its body sent. Their room must come back when their clients leave. */
    private void whileStalled(int requests, int bytes, Consumer<Callable<Socket>> check) throws IOException {
        byte[] head = ("POST /api/v1/events HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + Server.TOKEN
                        + "\r\nContent-Type: " + CloudEvents.BATCH + "\r\nContent-Length: " + (bytes + 1) + "\r\n\r\n"
                        + " ".repeat(bytes))
                .getBytes(UTF_8);
        List<Socket> sockets = new ArrayList<>();
        try {
            for (int n = 0; n < requests; n++) {
                stall(head, sockets);
            }
            check.accept(() -> stall(head, sockets));
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
        await().atMost(Program.PATIENCE)
                .until(() -> post("[" + " ".repeat(5000) + "]").statusCode() == 202);
    }

    private Socket stall(byte[] head, List<Socket> open) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), cluster.api().port());
        open.add(socket);
        socket.getOutputStream().write(head);
        return socket;
    }

    private void awaitRefusal(String body, String why) {
        HttpResponse<byte[]> answer =
                await().atMost(Duration.ofSeconds(30)).until(() -> post(body), it -> it.statusCode() == 429);
        assertThat(answer.body()).asString(UTF_8).contains(why);
        assertThat(answer.headers().firstValue("Retry-After")).isPresent();
    }

    private HttpResponse<byte[]> post(String batch) {
        return cluster.api().raw("POST", "/api/v1/events", batch, "Content-Type", CloudEvents.BATCH);
    }
}
