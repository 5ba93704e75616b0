package io.fettle.gateway.load;

import io.fettle.gateway.http.Problem;
import jakarta.ws.rs.WebApplicationException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Waits a while for work of which only so much may run at once. */
public final class Turn {
    public static final Duration PATIENCE = Duration.ofSeconds(20);

    private Turn() {}

    /** @throws WebApplicationException with 429 and that detail, if the turn does not come */
    public static void take(Semaphore turns, String busy) {
        take(turns, PATIENCE, busy);
    }

    public static void take(Semaphore turns, Duration patience, String busy) {
        try {
            if (!turns.tryAcquire(patience.toNanos(), TimeUnit.NANOSECONDS)) {
                throw Problem.tooMany(busy, 10);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw Problem.of(503, "The server is stopping.").exception();
        }
    }
}
