package io.fettle.app.bench;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.store.history.EventTopic;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;

/** Whether an event costs more as the fleet, or a history, grows. */
record Growth(BenchServer server) {
    private static final int BURSTS = 7;
    private static final int TURNS = 50;

    /** Longer than the tracker gathers events for, which would hide what they cost. */
    private static final Duration APART = Duration.ofMillis(120);

    private static final int LONG_HISTORY = 100_000;

    /** @param microseconds for each event of a burst in which no asset has two, until all are planned; the median of seven bursts */
    record Burst(int assets, double eventsAnAsset, double microseconds) {}

    /** Medians, in milliseconds, from sending one event until the tracker has stored it, or for a PM until its plan is on Kafka. */
    record Single(int pastEvents, double reading, double lateReading, double pm) {}

    record Histories(Single fresh, Single old) {}

    Burst burst(int size) {
        double eventsAnAsset = (double) server.count("select count(*) from event") / server.assets();
        double[] times = new double[BURSTS];
        for (int i = 0; i < BURSTS; i++) {
            long start = System.nanoTime();
            server.send(size);
            server.settle();
            times[i] = 1e6 * BenchServer.secondsSince(start) / size;
        }
        return new Burst(server.assets(), eventsAnAsset, StatUtils.percentile(times, 50));
    }

    /** The two take turns, so that both meet the same conditions. The new asset is another each time. */
    Histories histories(long seed) {
        int past = Math.min(LONG_HISTORY, server.assets());
        Instant now = Instant.now();
        double meter = register("old", past, now, new SplittableRandom(seed));
        for (int turn = 0; turn < TURNS; turn++) {
            register("new-" + turn, 1, now, new SplittableRandom(seed));
        }
        server.rest();
        double[][] fresh = new double[3][TURNS];
        double[][] old = new double[3][TURNS];
        try (var watch = new PlanWatch(server.kafka)) {
            for (int turn = 0; turn < TURNS; turn++) {
                takeTurn("new-" + turn, 1, fresh, turn, watch);
                takeTurn("old", meter + 0.01 * (turn + 1), old, turn, watch);
            }
        }
        return new Histories(medians(1, fresh), medians(past, old));
    }

    /** Its events are an hour apart and have the fleet's mix. Answers its meter. */
    private double register(String assetId, int count, Instant now, SplittableRandom random) {
        List<Event> events = new ArrayList<>();
        events.add(server.traffic.event(
                assetId,
                now.minus(count, ChronoUnit.HOURS),
                new EventData.AssetRegistered(server.traffic.classId(), null, null, 0.0, null, null, null, null)));
        for (int hour = 1; hour < count; hour++) {
            events.add(server.traffic.event(
                    assetId,
                    now.minus(count - hour, ChronoUnit.HOURS),
                    Traffic.data(random.nextDouble(), random.nextBoolean(), hour / 6.0)));
        }
        EventTopic.publish(server.kafka, events);
        return count / 6.0;
    }

    private void takeTurn(String assetId, double meter, double[][] times, int turn, PlanWatch watch) {
        Instant now = Instant.now();
        times[0][turn] = untilStored(server.traffic.event(assetId, now, new EventData.MeterRead(meter)));
        times[1][turn] = untilStored(server.traffic.event(assetId, now.minusMillis(1), new EventData.MeterRead(meter)));
        Event pm = server.traffic.event(assetId, Instant.now(), Traffic.pm(meter + 0.005));
        BenchServer.pause(APART);
        watch.expect(new Traffic.Sent(pm, false));
        EventTopic.publish(server.kafka, List.of(pm));
        List<Double> seconds = watch.finish();
        times[2][turn] = seconds.get(seconds.size() - 1);
    }

    private double untilStored(Event event) {
        BenchServer.pause(APART);
        long start = System.nanoTime();
        EventTopic.publish(server.kafka, List.of(event));
        String stored = "select from event where source = ? and id = ?";
        while (!server.database.transaction(sql -> sql.exists(stored, event.source(), event.id()))) {
            BenchServer.pause(Duration.ofNanos(200_000));
        }
        return BenchServer.secondsSince(start);
    }

    private static Single medians(int pastEvents, double[][] seconds) {
        return new Single(
                pastEvents,
                1000 * StatUtils.percentile(seconds[0], 50),
                1000 * StatUtils.percentile(seconds[1], 50),
                1000 * StatUtils.percentile(seconds[2], 50));
    }
}
