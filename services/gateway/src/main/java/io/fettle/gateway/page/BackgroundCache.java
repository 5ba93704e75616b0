package io.fettle.gateway.page;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * Answers that can take too long to work out for every page. A quick one is worked out each time. A slow one is worked out
 * in the background, after something has changed and for at most a tenth of the time; meanwhile pages show the last.
 */
public final class BackgroundCache<K, V> {
    private static final Duration QUICK = Duration.ofMillis(40);
    private static final Duration WAIT = Duration.ofMillis(150);
    private static final int MOST_KEYS = 200;
    private static final int REST = 9;

    private final Function<K, V> work;
    private final LongSupplier round;
    private final Runnable announce;
    private final Executor thread = new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
    private final Map<K, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

    private record Answer<V>(V value, long round, boolean isSlow, long restsUntil) {}

    private final class Entry {
        volatile Optional<Answer<V>> last = Optional.empty();
        CompletableFuture<V> next = CompletableFuture.failedFuture(new IllegalStateException("not asked yet"));
        CompletableFuture<Void> announced = CompletableFuture.allOf();
    }

    /**
     * @param round rises when something has changed
     * @param announce tells open pages that an answer which they lacked is in
     */
    public BackgroundCache(Function<K, V> work, LongSupplier round, Runnable announce) {
        this.work = work;
        this.round = round;
        this.announce = announce;
    }

    /** Empty until the first answer is in. */
    public Optional<V> get(K key) {
        Entry entry;
        CompletableFuture<V> next;
        Optional<Answer<V>> slow;
        synchronized (entries) {
            entry = entries.computeIfAbsent(key, it -> new Entry());
            if (entries.size() > MOST_KEYS) {
                entries.remove(entries.keySet().iterator().next()).next.cancel(false);
            }
            slow = entry.last.filter(Answer::isSlow);
            if (entry.next.isDone()
                    && slow.filter(it -> it.round() == round.getAsLong()).isEmpty()) {
                long rest = slow.map(it -> it.restsUntil() - System.nanoTime()).orElse(0L);
                entry.next = CompletableFuture.supplyAsync(
                        () -> refresh(key, entry),
                        CompletableFuture.delayedExecutor(rest, TimeUnit.NANOSECONDS, thread));
            }
            next = entry.next;
        }
        try {
            return Optional.of(next.get(slow.isPresent() ? 0 : WAIT.toMillis(), TimeUnit.MILLISECONDS));
        } catch (TimeoutException notYet) {
            synchronized (entries) {
                if (entry.announced.isDone()) {
                    entry.announced = next.thenRun(announce);
                }
            }
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
        return entry.last.map(Answer::value);
    }

    private V refresh(K key, Entry entry) {
        long seen = round.getAsLong();
        long began = System.nanoTime();
        V value = work.apply(key);
        long took = System.nanoTime() - began;
        entry.last = Optional.of(new Answer<>(value, seen, took > QUICK.toNanos(), System.nanoTime() + REST * took));
        return value;
    }
}
