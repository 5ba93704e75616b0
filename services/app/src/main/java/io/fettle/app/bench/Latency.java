package io.fettle.app.bench;

import io.fettle.domain.event.CloudEvents;
import io.fettle.platform.kafka.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.apache.commons.math3.stat.StatUtils;

/** How soon plans follow events, under a steady load and while the whole class is planned again. */
record Latency(BenchServer server) {
    private static final Duration TICK = Duration.ofMillis(20);
    private static final int RATE = 1000;
    private static final int RATE_IN_REFIT = 200;

    /** Times are in seconds. */
    record Spread(int eventsASecond, int timedPms, double median, double p99, double longest) {
        static Spread of(int rate, List<Double> seconds) {
            double[] all = seconds.isEmpty()
                    ? new double[1]
                    : seconds.stream().mapToDouble(it -> it).toArray();
            return new Spread(
                    rate,
                    seconds.size(),
                    StatUtils.percentile(all, 50),
                    StatUtils.percentile(all, 99),
                    StatUtils.max(all));
        }
    }

    /**
     * @param seconds from taking up the fit until every plan, forecast and order of it is on Kafka
     * @param planSeconds the same without the forecasts, which follow the plans
     * @param revisedPlans those that name the fit, whatever revised them
     */
    record Replanning(double seconds, double planSeconds, long revisedPlans, Spread live) {}

    Spread steady(int seconds) {
        long start = System.nanoTime();
        return under(RATE, () -> BenchServer.secondsSince(start) >= seconds);
    }

    Replanning afterRefit(int fit) {
        server.rest();
        long start = System.nanoTime();
        server.pin(fit);
        CompletableFuture<Double> planned = CompletableFuture.supplyAsync(() -> {
            server.awaitPlans();
            return BenchServer.secondsSince(start);
        });
        String mark = server.status().mark();
        CompletableFuture<Double> settled = planned.thenApply(first -> {
            server.settle(mark);
            return BenchServer.secondsSince(start);
        });
        Spread live = under(RATE_IN_REFIT, settled::isDone);
        return new Replanning(
                settled.join(),
                planned.join(),
                server.count("select count(*) from plan where document ->> 'fit' = '" + fit + "'"),
                live);
    }

    /** Events go out on time, whether or not Kafka has acknowledged the ones before. */
    private Spread under(int rate, BooleanSupplier enough) {
        try (var watch = new PlanWatch(server.kafka)) {
            long start = System.nanoTime();
            for (long count = 0; !enough.getAsBoolean(); BenchServer.pause(TICK)) {
                for (; count < rate * BenchServer.secondsSince(start); count++) {
                    Traffic.Sent sent = server.traffic.next(server.assets(), Instant.now());
                    watch.expect(sent);
                    var unused = server.kafka.send(
                            Topic.EVENTS.topicName(), sent.event().assetId(), CloudEvents.write(sent.event()));
                }
            }
            List<Double> seconds = watch.finish();
            server.settle();
            return Spread.of(rate, seconds);
        }
    }
}
