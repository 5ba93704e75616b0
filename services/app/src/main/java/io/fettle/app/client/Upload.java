package io.fettle.app.client;

import io.fettle.gateway.view.Status;
import io.fettle.platform.event.CloudEvents;
import io.fettle.platform.event.Event;
import io.fettle.platform.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;

/** Sends history to a server as one import, so that it raises no orders until all of it has been planned. */
public final class Upload {
    private static final int BATCH_EVENTS = 2000;
    private static final int BATCH_CHARACTERS = 2 << 20;
    private static final Duration STALLED = Duration.ofSeconds(60);
    private static final long POLL_MILLIS = 100;

    private final FettleClient client;
    private final String route = "imports/" + UUID.randomUUID();
    private final List<String> batch = new ArrayList<>();
    private int characters;

    public Upload(FettleClient client) {
        this.client = client;
    }

    public void add(Event event) {
        String cloudEvent = CloudEvents.write(event);
        batch.add(cloudEvent);
        characters += cloudEvent.length();
        if (batch.size() >= BATCH_EVENTS || characters >= BATCH_CHARACTERS) {
            flush();
        }
    }

    /**
     * Waits until the import has reached plans and orders, for as long as the server makes progress.
     *
     * @param unread told how many events the tracker has yet to store
     * @return whether it got there
     */
    public boolean finish(LongConsumer unread) {
        flush();
        String question =
                "status?mark=" + client.post(route + "/finish").path("mark").asText();
        Status last = null;
        Instant lastProgress = Instant.now();
        while (Instant.now().isBefore(lastProgress.plus(STALLED))) {
            Status status = Json.readOwn(client.get(question), Status.class);
            unread.accept(status.unreadEvents());
            if (status.settled()) {
                return true;
            }
            if (!status.equals(last)) {
                lastProgress = Instant.now();
            }
            last = status;
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        return false;
    }

    private void flush() {
        client.postBatch(route + "/events", batch);
        batch.clear();
        characters = 0;
    }
}
