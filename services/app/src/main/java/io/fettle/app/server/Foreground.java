package io.fettle.app.server;

import io.fettle.app.trouble.Trouble;
import io.fettle.common.text.Text;
import java.io.Closeable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** A server in the foreground, with all that it has opened. Ctrl-C and SIGTERM wait until that is closed, last first. */
public final class Foreground implements Closeable {
    private static final long PATIENCE_SECONDS = 50;

    /** These log before Quarkus has set levels. They are held, since an unused logger forgets its level. */
    private static final List<Logger> EARLY = Stream.of(
                    "kafka", "org.apache.kafka", "state.change.logger", "org.flywaydb")
            .map(Logger::getLogger)
            .toList();

    private static final AtomicBoolean STOPPING = new AtomicBoolean();

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

    public Foreground() {
        Fatal.watchThreads();
        EARLY.forEach(logger -> logger.setLevel(Level.SEVERE));
        // The broker's logging would add a hook of its own, and complain if Ctrl-C came first.
        System.setProperty("log4j2.shutdownHookEnabled", "false");
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            STOPPING.set(true);
                            closed.completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
                                    .join();
                        },
                        "orderly exit"));
    }

    /** Whether the user has stopped the server, so that a start that fails meanwhile is no news. */
    public static boolean wasStopped() {
        return STOPPING.get();
    }

    public <T extends AutoCloseable> T own(T resource) {
        opened.push(resource);
        return resource;
    }

    /** Opens something on another thread. It is closed in its turn, once it is open. */
    public <T extends AutoCloseable> CompletableFuture<T> ownSoon(String what, Callable<T> opening) {
        CompletableFuture<T> open = new CompletableFuture<>();
        new Thread(
                        () -> {
                            try {
                                open.complete(opening.call());
                            } catch (Exception | Error failure) {
                                open.completeExceptionally(new Trouble(what + " did not start", failure));
                            }
                        },
                        "starting " + what)
                .start();
        opened.push(() -> {
            if (open.handle((resource, failure) -> failure == null).join()) {
                open.join().close();
            }
        });
        return open;
    }

    @Override
    public void close() {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception failure) {
                System.err.println("fettle: while stopping: " + Text.why(failure));
            }
        }
        closed.complete(true);
    }
}
