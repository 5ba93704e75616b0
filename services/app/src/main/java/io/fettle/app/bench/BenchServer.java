package io.fettle.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.app.client.FettleClient;
import io.fettle.app.embedded.Embedded;
import io.fettle.app.server.Foreground;
import io.fettle.app.trouble.Trouble;
import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.history.EventTopic;
import io.fettle.store.progress.Status;
import io.fettle.store.queue.AdvisoryLock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The running Fettle that is measured, with its fleet. */
final class BenchServer {
    private static final int EVENTS_A_SEND = 5000;
    private static final Duration GLANCE = Duration.ofMillis(250);

    final Embedded embedded;
    final KafkaCluster kafka;
    final Database database;
    final Traffic traffic;
    private final FettleClient client;
    private int assets;

    BenchServer(Embedded embedded, Database database, FettleClient client, Traffic traffic) {
        this(embedded, embedded.kafka().join(), database, client, traffic);
    }

    private BenchServer(
            Embedded embedded, KafkaCluster kafka, Database database, FettleClient client, Traffic traffic) {
        this.embedded = embedded;
        this.database = database;
        this.client = client;
        this.traffic = traffic;
        this.kafka = kafka;
        define(traffic.classId(), traffic.classDocument());
    }

    void define(String classId, String document) {
        client.put("classes/" + classId, document);
    }

    JsonNode planOf(String assetId) {
        return client.get("assets/" + assetId + "/plan");
    }

    /** The same server, with another fleet that is still empty. */
    BenchServer withFleet(Traffic other) {
        return new BenchServer(embedded, kafka, database, client, other);
    }

    static void pause(Duration time) {
        LockSupport.parkNanos(time.toNanos());
        if (Foreground.wasStopped()) {
            throw new Trouble("stopped");
        }
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    int assets() {
        return assets;
    }

    /** Adds assets, with their pasts, and returns once they are planned and the class is fitted to them. */
    void growTo(int size) {
        List<Event> events = new ArrayList<>();
        while (assets < size) {
            events.addAll(traffic.past(assets++));
            if (events.size() >= EVENTS_A_SEND || assets == size) {
                EventTopic.publish(kafka, events);
                events.clear();
            }
        }
        rest();
    }

    List<Traffic.Sent> send(int count) {
        Instant now = Instant.now();
        List<Traffic.Sent> sent =
                Stream.generate(() -> traffic.next(assets, now)).limit(count).toList();
        EventTopic.publish(kafka, sent.stream().map(Traffic.Sent::event).toList());
        return sent;
    }

    /** One for each asset. */
    void sendReadings() {
        EventTopic.publish(
                kafka, IntStream.range(0, assets).mapToObj(traffic::nextReading).toList());
    }

    Status status() {
        return client.get("status", Status.class);
    }

    boolean hasPassed(String mark) {
        return client.get("status?mark=" + mark).path("settled").asBoolean();
    }

    /** Waits until all that was sent has reached plans, forecasts, orders and their topics. */
    void settle() {
        settle(client.mark());
    }

    void settle(String mark) {
        if (!client.settle(mark, unread -> {})) {
            throw new Trouble("planning has stalled");
        }
    }

    /** As {@link #settle}, and for refits too. */
    void rest() {
        settle();
        while (status().refits().pending() > 0) {
            // A class rests between refits, which nobody here wants to wait for.
            database.run(sql -> sql.update("update refit set next_at = now() - interval '1 hour'"));
            pause(GLANCE);
        }
        settle();
    }

    int newestFit() {
        return database.transaction(this::newestFit);
    }

    private int newestFit(Sql sql) {
        return (int) sql.count("select max(number) as count from class_fit where class_id = ?", traffic.classId());
    }

    /** Adds a copy of that fit whose scales are so many times as large, and answers its number. */
    int scaledFit(int original, double factor) {
        return database.transaction(sql -> {
            AdvisoryLock.CLASSES.take(sql);
            int number = newestFit(sql) + 1;
            List<String> both = sql.one(
                    "select array[lesson, document]::text[] as both from class_fit where class_id = ? and number = ?",
                    row -> row.texts("both"),
                    traffic.classId(),
                    original);
            sql.update(
                    "insert into class_fit (class_id, number, lesson, document) values (?, ?, ?::json, ?::json)",
                    traffic.classId(),
                    number,
                    scaled(both.get(0), number, factor),
                    scaled(both.get(1), number, factor));
            return number;
        });
    }

    private static String scaled(String json, int number, double factor) {
        ObjectNode copy = ((ObjectNode) Json.parse(json.getBytes(UTF_8))).put("number", number);
        copy.findParents("family").stream()
                .filter(it -> it.path("scale").isNumber())
                .forEach(law -> ((ObjectNode) law)
                        .put("scale", factor * law.path("scale").asDouble()));
        return Json.write(copy);
    }

    /** Makes the class take up that fit, and keep it. */
    void pin(int fit) {
        client.put(
                "classes/" + traffic.classId() + "/fit/pin",
                Json.write(Json.object().put("fit", fit)));
    }

    /** Waits until the input up to now has reached every age, plan and order, in the API and on Kafka. Forecasts may still follow. */
    void awaitPlans() {
        Instant now = database.transaction(Sql::startedAt);
        while (database.transaction(sql -> sql.one("""
            select exists (select from class_mark where stage = 'planner')
                or exists (select from stale_mark where stage in ('planner', 'dispatcher') and lane < 2 and since <= ?)
                or exists (select from outbox where topic <> 'fettle.forecasts' and since <= ?) as waiting
            """, row -> row.truth("waiting"), now, now))) {
            pause(GLANCE);
        }
    }

    long count(String query) {
        return database.transaction(sql -> sql.count("select (" + query + ")::bigint as count"));
    }
}
