package io.fettle.gateway.page.live;

import io.fettle.domain.access.RandomSecrets;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.http.Problem;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Paging;
import io.fettle.platform.worker.Worker;
import io.fettle.store.queue.Stage;
import io.fettle.store.queue.Wakeups;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Reception;
import jakarta.inject.Singleton;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/**
 * Tells open pages to read themselves again. The stream carries no data, so a page shows only what its own route allows.
 * The stages' wake-ups say that something has been committed, in whichever process.
 */
@Singleton
public class LiveUpdates {
    private static final Duration AT_MOST_EVERY = Duration.ofMillis(300);

    /** Time alone changes pages too. */
    private static final Duration AT_LEAST_EVERY = Duration.ofSeconds(20);

    /** A stream then ends, and the browser's next one is checked by the access filter again. */
    private static final Duration LIFE = Duration.ofMinutes(1);

    private static final int MOST_STREAMS = 2000;

    private static final int MOST_STREAMS_AN_ACCOUNT = 500;

    /** Finding out what has changed for lessees rests this many times as long as it took. */
    private static final int REST = 4;

    /** @param lessee absent for a visitor who may know that anything at all has changed */
    private record Stream(SseEventSink sink, Sse sse, String account, Optional<String> lessee, Instant until) {}

    private final Clock clock;
    private final Wakeups wakeups;
    private final Worker notifier;
    private final Worker listener;
    private final Worker lesseesNotifier;
    private final Assets assets;
    private final Set<Stream> streams = ConcurrentHashMap.newKeySet();

    /** By lessee, a digest of its page as its streams were last told of it. */
    private final Map<String, String> lastVersions = new ConcurrentHashMap<>();

    private final AtomicLong round = new AtomicLong();
    private volatile boolean stopping;

    /** It is made, and so takes a connection, only once a page has been opened. */
    LiveUpdates(Database database, Clock clock, Assets assets) {
        this.assets = assets;
        this.clock = clock;
        notifier = Worker.every("live pages", AT_LEAST_EVERY, this::notifyPages);
        lesseesNotifier = Worker.every("lessees' live pages", AT_LEAST_EVERY, this::notifyLessees);
        wakeups = new Wakeups(
                database,
                Arrays.stream(Stage.values())
                        .collect(Collectors.toMap(it -> it, it -> List.of(notifier, lesseesNotifier))),
                List.of());
        listener = new Worker("listener for live pages", Duration.ZERO, wakeups::listen);
        notifier.start();
        lesseesNotifier.start();
        listener.start();
    }

    /** For a change that no stage announces. */
    public void announce() {
        streams.stream().filter(it -> it.lessee().isEmpty()).forEach(this::send);
    }

    /** Rises with every change, and now and then without one. */
    public long round() {
        return round.get();
    }

    void follow(SseEventSink sink, Sse sse, String account, Optional<String> lessee) {
        var stream = new Stream(sink, sse, account, lessee, clock.instant().plus(LIFE));
        lessee.ifPresent(it -> lastVersions.computeIfAbsent(it, this::versionOf));
        synchronized (streams) {
            if (streams.size() >= MOST_STREAMS
                    || streams.stream()
                                    .filter(it -> it.account().equals(account)
                                            && !it.sink().isClosed())
                                    .count()
                            >= MOST_STREAMS_AN_ACCOUNT) {
                throw Problem.of(429, "Too many pages are open.").exception();
            }
            streams.add(stream);
        }
        // The page may have missed a change since it was read.
        send(stream);
        if (stopping) {
            end(stream);
        }
    }

    /** Before the server waits for its requests to end, as these never would. */
    void stop(@Observes(notifyObserver = Reception.IF_EXISTS) ShutdownDelayInitiatedEvent shutdown) {
        stopping = true;
        streams.forEach(this::end);
        notifier.askToStop();
        lesseesNotifier.askToStop();
        listener.close();
        wakeups.close();
    }

    private void notifyPages() {
        round.incrementAndGet();
        streams.stream()
                .filter(it -> it.sink().isClosed() || it.until().isBefore(clock.instant()))
                .forEach(this::end);
        announce();
        LockSupport.parkNanos(AT_MOST_EVERY.toNanos());
    }

    /** Each lessee's page is read once, however many of them are open. */
    private void notifyLessees() {
        long began = System.nanoTime();
        Set<String> lessees =
                streams.stream().flatMap(it -> it.lessee().stream()).collect(Collectors.toSet());
        lastVersions.keySet().retainAll(lessees);
        lessees.forEach(lessee -> {
            String version = versionOf(lessee);
            if (!version.equals(lastVersions.put(lessee, version))) {
                streams.stream()
                        .filter(it -> it.lessee().equals(Optional.of(lessee)))
                        .forEach(this::send);
            }
        });
        LockSupport.parkNanos(Math.max(AT_MOST_EVERY.toNanos(), REST * (System.nanoTime() - began)));
    }

    private String versionOf(String lessee) {
        Paging all = Paging.of(null, "1000");
        return RandomSecrets.digest(assets.leasedBy(lessee, all) + "\n" + assets.bookedBy(lessee, all));
    }

    private void send(Stream stream) {
        try {
            stream.sink()
                    .send(stream.sse()
                            .newEventBuilder()
                            .data("changed")
                            .reconnectDelay(500)
                            .build())
                    .exceptionally(gone -> {
                        streams.remove(stream);
                        return null;
                    });
        } catch (IllegalStateException closed) {
            streams.remove(stream);
        }
    }

    private void end(Stream stream) {
        streams.remove(stream);
        stream.sink().close();
    }
}
