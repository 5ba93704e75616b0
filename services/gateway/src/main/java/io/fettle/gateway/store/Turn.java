package io.fettle.gateway.store;

import io.fettle.gateway.http.Problem;
import jakarta.ws.rs.WebApplicationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Waits a while for work of which only so much may run at once. */
public final class Turn {
    private static final int PATIENCE_SECONDS = 20;

    private Turn() {}

    /** @throws WebApplicationException with 429 and that detail, if the turn does not come */
    public static void take(Semaphore turns, String busy) {
        try {
            if (!turns.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new WebApplicationException(Problem.of(429, busy).retryAfter(10));
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw Problem.of(503, "The server is stopping.").exception();
        }
    }
}
