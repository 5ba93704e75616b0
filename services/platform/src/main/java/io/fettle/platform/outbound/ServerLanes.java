package io.fettle.platform.outbound;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;

/** Threads that wait for outside servers. Each server has a few of its own, so a dead one holds up only itself. */
public final class ServerLanes {
    private static final int EACH = 4;
    private static final Duration GRACE = Duration.ofSeconds(3);

    private final ExecutorService threads;

    /** How many threads are at work for each server. */
    private final Map<String, Integer> busy = new ConcurrentHashMap<>();

    public ServerLanes(String name) {
        threads = Executors.newCachedThreadPool(
                BasicThreadFactory.builder().namingPattern(name).daemon(true).build());
    }

    public boolean hasRoom(String server) {
        return busy.getOrDefault(server, 0) < EACH;
    }

    public void start(String server, Runnable work) {
        busy.merge(server, 1, Integer::sum);
        threads.execute(() -> {
            try {
                work.run();
            } finally {
                busy.computeIfPresent(server, (key, lanes) -> lanes == 1 ? null : lanes - 1);
            }
        });
    }

    public boolean isIdle() {
        return busy.isEmpty();
    }

    public boolean isStopping() {
        return threads.isShutdown();
    }

    /** Starts no more, and gives the work under way a moment to end. */
    public void stop() {
        threads.shutdown();
        try {
            threads.awaitTermination(GRACE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
