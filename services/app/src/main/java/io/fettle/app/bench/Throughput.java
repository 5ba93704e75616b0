package io.fettle.app.bench;

import io.fettle.platform.kafka.Topic;
import io.fettle.platform.worker.Worker;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.FileUtils;

/** Holds a load for a time. Unless it is given a rate, it looks for the highest at which plans stay {@value #AIMED_LAG} s behind. */
final class Throughput {
    private static final int AIMED_LAG = 20;
    private static final Duration TICK = Duration.ofMillis(100);
    private static final int SECONDS_A_SAMPLE = 2;

    /** The most that one sample moves the rate by. The lag answers slowly, so a firmer hand would make it swing. */
    private static final double GAIN = 0.02;

    /** @param lag the age of the oldest event that has yet to reach plans, forecasts, orders and their topics, rounded up */
    record Sample(double second, double eventsASecond, double lag) {}

    /**
     * @param eventsASecond all events over the time until the last had been planned
     * @param databaseBytes the growth of the whole database for each event; {@code historyBytes} is the part of the events themselves
     */
    record Held(
            int seconds,
            long events,
            double eventsASecond,
            double medianLag,
            double longestLag,
            long databaseBytes,
            long historyBytes,
            long kafkaBytes,
            List<Sample> samples) {}

    private record Moment(String mark, double second) {}

    private record Disk(long database, long history, long kafka) {}

    private final BenchServer server;
    private final boolean seeks;
    private final Deque<Moment> open = new ArrayDeque<>();
    private final List<Sample> samples = new ArrayList<>();
    private final long start = System.nanoTime();
    private final AtomicLong sent = new AtomicLong();
    private volatile double rate;
    private double settledTo;
    private long sampled;

    Throughput(BenchServer server, double rate, boolean seeks) {
        this.server = server;
        this.rate = rate;
        this.seeks = seeks;
    }

    Held hold(int seconds) throws IOException {
        Disk before = disk();
        try (Worker sampler = Worker.every("sampler", Duration.ofSeconds(SECONDS_A_SAMPLE), this::sample)) {
            sampler.start();
            double due = 0;
            for (double last = 0, now = 0; now < seconds; last = now, now = BenchServer.secondsSince(start)) {
                due += rate * (now - last);
                sent.addAndGet(
                        server.send((int) Math.min(due - sent.get(), rate)).size());
                BenchServer.pause(TICK);
            }
        }
        server.settle();
        double elapsed = BenchServer.secondsSince(start);
        Disk after = disk();
        long events = sent.get();
        double[] lags = samples.stream().mapToDouble(Sample::lag).sorted().toArray();
        return new Held(
                seconds,
                events,
                events / elapsed,
                lags[lags.length / 2],
                lags[lags.length - 1],
                (after.database() - before.database()) / events,
                (after.history() - before.history()) / events,
                (after.kafka() - before.kafka()) / events,
                List.copyOf(samples));
    }

    private void sample() {
        double now = BenchServer.secondsSince(start);
        long total = sent.get();
        open.add(new Moment(server.status().mark(), now));
        while (!open.isEmpty() && server.hasPassed(open.getFirst().mark())) {
            settledTo = open.removeFirst().second();
        }
        double lag = now - settledTo;
        double since =
                now - (samples.isEmpty() ? 0 : samples.get(samples.size() - 1).second());
        samples.add(new Sample(now, (total - sampled) / since, lag));
        sampled = total;
        if (seeks) {
            rate *= 1 + GAIN * Math.max(-1, 1 - lag / AIMED_LAG);
        }
    }

    private Disk disk() throws IOException {
        long kafka = 0;
        try (DirectoryStream<Path> partitions =
                Files.newDirectoryStream(server.embedded.folder().resolve("kafka"), Topic.EVENTS.topicName() + "-*")) {
            for (Path partition : partitions) {
                kafka += FileUtils.listFiles(partition.toFile(), new String[] {"log"}, false).stream()
                        .mapToLong(File::length)
                        .sum();
            }
        }
        return new Disk(
                server.count("pg_database_size(current_database())"),
                server.count("pg_total_relation_size('event')"),
                kafka);
    }
}
