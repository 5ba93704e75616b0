package io.fettle.app.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fettle.app.support.Api;
import io.fettle.common.json.Json;
import io.fettle.domain.event.CloudEvents;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;

/** What a client sees while the database or Kafka is down. */
record Outages(Cluster cluster) {
    /** It takes up to 3 s. The rest is for a busy test machine, and is still below every time-out of a driver or pool. */
    private static final Duration PROMPT = Duration.ofMillis(4500);

    private static final Duration AT_ONCE = Duration.ofMillis(900);

    void databaseHangs() throws IOException {
        Api feed = feed();
        cluster.postgres.freeze();
        Together.run(List.of(
                () -> refused("a read as PostgreSQL hangs", PROMPT, () -> get("assets")),
                () -> refused("the status as PostgreSQL hangs", PROMPT, () -> get("status"))));
        databaseIsKnownToBeDown(feed);
        cluster.postgres.thaw();
        cluster.awaitHealth();
    }

    void databaseRefuses() throws IOException {
        Api feed = feed();
        cluster.postgres.stop();
        refused("a read as PostgreSQL stops", PROMPT, () -> get("assets"));
        databaseIsKnownToBeDown(feed);
        cluster.postgres.start();
        cluster.awaitHealth();
    }

    void kafkaHangs() throws IOException {
        cluster.kafka.freeze();
        kafkaIsDown("hangs");
        cluster.kafka.thaw();
        cluster.awaitHealth();
    }

    /** Leaves it down. */
    void kafkaRefuses() throws IOException {
        cluster.kafka.kill();
        kafkaIsDown("dies");
    }

    private void kafkaIsDown(String how) {
        Together.run(List.of(
                () -> refused("an event as Kafka " + how, PROMPT, () -> post(cluster.api())),
                () -> refused("the status as Kafka " + how, PROMPT, () -> get("status"))));
        readinessSays("Kafka is down");
        refused("an event while Kafka is down", AT_ONCE, () -> post(cluster.api()));
        assertThat(get("assets").statusCode()).isEqualTo(200);
    }

    private void databaseIsKnownToBeDown(Api feed) {
        readinessSays("PostgreSQL is down");
        refused("a read while PostgreSQL is down", AT_ONCE, () -> get("assets"));
        refused("a token that cannot be checked", AT_ONCE, () -> post(new Api(feed.port(), "unknown")));
        assertThat(post(feed).statusCode()).isEqualTo(202);
    }

    /** A token that the server has seen. */
    private Api feed() {
        HttpResponse<byte[]> made = cluster.api()
                .raw("POST", "/api/v1/tokens", "{\"name\": \"" + UUID.randomUUID() + "\", \"role\": \"feed\"}");
        var feed = new Api(
                cluster.api().port(), Json.parse(made.body()).get("token").asText());
        assertThat(post(feed).statusCode()).isEqualTo(202);
        return feed;
    }

    private void readinessSays(String why) {
        await().atMost(PROMPT).untilAsserted(() -> {
            HttpResponse<byte[]> answer = cluster.api().raw("GET", "/q/health/ready", "");
            assertThat(answer.statusCode()).isEqualTo(503);
            assertThat(answer.body()).asString(UTF_8).contains(why);
        });
    }

    private HttpResponse<byte[]> get(String route) {
        return cluster.api().raw("GET", "/api/v1/" + route, "");
    }

    private static HttpResponse<byte[]> post(Api api) {
        return api.raw(
                "POST",
                "/api/v1/events",
                CloudEvents.write(Api.event("spare", 0, "meter.read", "'meter': 1")),
                "Content-Type",
                CloudEvents.STRUCTURED);
    }

    private static void refused(String what, Duration within, Supplier<HttpResponse<byte[]>> request) {
        long start = System.nanoTime();
        HttpResponse<byte[]> answer = request.get();
        Duration took = Duration.ofNanos(System.nanoTime() - start);
        System.out.printf("%d to %s, in %d ms%n", answer.statusCode(), what, took.toMillis());
        assertThat(answer.statusCode()).as(what).isEqualTo(503);
        assertThat(answer.headers().firstValue("Retry-After")).isPresent();
        assertThat(took).as(what).isLessThan(within);
    }
}
