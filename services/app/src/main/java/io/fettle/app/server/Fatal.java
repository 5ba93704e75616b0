package io.fettle.app.server;

import io.fettle.common.text.Text;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Ends a server that cannot go on, in one line that says why, and without leaving its PostgreSQL behind. */
public final class Fatal {
    /** Held, since an unused logger forgets its handlers. Kafka's own threads report their deaths here, and nowhere else. */
    private static final Logger KAFKA_THREADS = Logger.getLogger("org.apache.kafka.common.utils.KafkaThread");

    private static final List<AutoCloseable> LAST_CLOSED = new CopyOnWriteArrayList<>();

    private Fatal() {}

    /** Work that runs out of memory fails alone. Only where that kills a thread, which nothing would start again, is it fatal. */
    static void watchThreads() {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            System.err.println("fettle: the thread " + Text.quoted(thread.getName()) + " has failed: "
                    + ExceptionUtils.getStackTrace(failure));
            died(failure);
        });
        KAFKA_THREADS.addHandler(new StreamHandler() {
            @Override
            public synchronized void publish(LogRecord record) {
                died(record.getThrown());
            }
        });
    }

    /** For what would outlive this process. */
    public static void closesFirst(AutoCloseable resource) {
        LAST_CLOSED.add(resource);
    }

    /** Nothing that was acknowledged is lost, as after any crash. Only the first caller's words are shown, and no caller returns. */
    public static synchronized void stop(String why) {
        try {
            System.err.println("fettle: " + why);
            // What fails from here on is no news.
            Stream.of(Logger.getLogger("").getHandlers()).forEach(it -> it.setLevel(Level.OFF));
            for (AutoCloseable resource : LAST_CLOSED) {
                resource.close();
            }
        } catch (Exception failure) {
            System.err.println("fettle: while stopping: " + Text.why(failure));
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    private static void died(@Nullable Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            stop("stopped for want of memory. Give it more, as with FETTLE_JAVA_OPTS=-Xmx2g");
        }
    }
}
