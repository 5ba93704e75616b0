package io.fettle.app.bench;

import io.fettle.app.client.FettleClient;
import io.fettle.app.client.Settling;
import io.fettle.app.embedded.Embedded;
import io.fettle.app.server.Foreground;
import io.fettle.app.trouble.Trouble;
import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.history.EventTopic;
import io.fettle.store.progress.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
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
        this.embedded = embedded;
        this.database = database;
        this.client = client;
        this.traffic = traffic;
        kafka = embedded.kafka().join();
        client.put("classes/" + Traffic.CLASS, Traffic.CLASS_DOCUMENT);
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

    Status status() {
        return Json.readOwn(client.get("status"), Status.class);
    }

    boolean hasPassed(String mark) {
        return client.get("status?mark=" + mark).path("settled").asBoolean();
    }

    /** Waits until all that was sent has reached plans, forecasts, orders and their topics. */
    void settle() {
        if (!Settling.await(client, Settling.now(client), unread -> {})) {
            throw new Trouble("planning has stalled");
        }
    }

    /** As {@link #settle}, and for refits too. */
    void rest() {
        settle();
        // A class rests between refits, which nobody here wants to wait for.
        database.run(sql -> sql.update("update refit set next_at = now() - interval '1 hour'"));
        while (status().refits().pending() > 0) {
            pause(GLANCE);
        }
        settle();
    }

    /** Makes the class take up its newest fit, and keep it. Answers whether that is another than before. */
    boolean takeUpNewestFit() {
        String route = "classes/" + Traffic.CLASS + "/fit";
        int newest = client.get(route + "s?limit=1").at("/items/0/number").asInt();
        int before = client.get(route).path("number").asInt();
        client.put(route + "/pin", Json.write(Json.object().put("fit", newest)));
        return newest != before;
    }

    long count(String query) {
        return database.transaction(sql -> sql.one("select (" + query + ")::bigint as it", row -> row.number("it")));
    }
}
