package io.fettle.gateway.load;

import io.fettle.gateway.http.Problem;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.input.ProxyInputStream;

/** A request's body, which takes a permit for each byte that is read, and is refused with 429 when there are none. */
final class MeteredBody extends ProxyInputStream {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final long began = System.nanoTime();
    private final Semaphore room;
    private final AtomicInteger taken = new AtomicInteger();

    MeteredBody(InputStream body, Semaphore room) {
        super(body);
        this.room = room;
    }

    void release() {
        room.release(taken.getAndSet(0));
    }

    @Override
    protected void afterRead(int count) {
        if (count <= 0) {
            return;
        }
        if (System.nanoTime() - began > PATIENCE.toNanos()) {
            throw Problem.of(408, "The body did not arrive within " + PATIENCE.toMinutes() + " minutes.")
                    .exception();
        }
        if (!room.tryAcquire(count)) {
            // At once, so that the others can finish.
            release();
            throw Problem.tooMany("Too much is being sent at once. Send this again shortly.", 1);
        }
        taken.addAndGet(count);
    }
}
