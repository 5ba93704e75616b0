package io.fettle.app.client;

import io.fettle.common.json.Json;
import io.fettle.store.progress.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Waits until a moment in a server's input has reached plans and orders. */
public final class Settling {
    private static final Duration STALLED = Duration.ofSeconds(60);
    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(1);

    private Settling() {}

    /** The mark of this moment. */
    public static String now(FettleClient client) {
        return client.get("status").path("mark").asText();
    }

    /** As {@link #await}, where the events have been sent, and so a stall is worth no more than a note. */
    public static void awaitOrSay(FettleClient client, String mark, LongConsumer unread, Consumer<String> note) {
        if (!await(client, mark, unread)) {
            note.accept("Every event is safe on Kafka, but planning has stalled; see /api/v1/status.");
        }
    }

    /**
     * Waits for as long as the server makes progress, and answers whether it got there.
     *
     * @param unread told how many events the tracker has yet to store
     */
    public static boolean await(FettleClient client, String mark, LongConsumer unread) {
        Status last = null;
        Instant lastProgress = Instant.now();
        while (Instant.now().isBefore(lastProgress.plus(STALLED))) {
            long asked = System.nanoTime();
            Status status =
                    Json.readOwn(client.get("status?mark=" + (last == null ? mark : last.mark())), Status.class);
            unread.accept(status.unreadEvents());
            if (status.settled()) {
                return true;
            }
            if (!status.equals(last)) {
                lastProgress = Instant.now();
            }
            last = status;
            // Counting long queues takes the server's time from working them off.
            LockSupport.parkNanos(Math.min(LONGEST_PAUSE.toNanos(), PAUSE.toNanos() + 5 * (System.nanoTime() - asked)));
        }
        return false;
    }
}
