package io.fettle.gateway.access;

import io.fettle.gateway.http.Problem;
import io.fettle.gateway.load.Admission;
import io.fettle.gateway.load.Turn;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** Runs the requests that compute for long, a few at a time, so that events and pages always have a processor. */
@Singleton
public class HeavyWork {
    private static final int AT_ONCE = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);

    /** One account always leaves a turn, and some places, to the others. */
    private static final int MOST_WAITING_AN_ACCOUNT = 150;

    private static final String BUSY =
            "Too many scenarios, quotes, reports or previews are being worked out. Send this again shortly.";

    /** @param requests those of the account that run or wait */
    private record Share(Semaphore turns, int requests) {}

    private final Admission admission;
    private final Caller caller;
    private final Semaphore turns = new Semaphore(AT_ONCE, true);
    private final Map<String, Share> shares = new ConcurrentHashMap<>();

    HeavyWork(Admission admission, Caller caller) {
        this.admission = admission;
        this.caller = caller;
    }

    /** @throws WebApplicationException with 429 if the work cannot start within {@link Turn#PATIENCE} */
    public <T> T run(Supplier<T> work) {
        admission.seatHeavy();
        long began = System.nanoTime();
        String account = caller.visitor().account();
        Share share = shares.merge(
                account,
                new Share(new Semaphore(AT_ONCE - 1, true), 1),
                (was, one) -> new Share(was.turns(), was.requests() + 1));
        try {
            if (share.requests() > MOST_WAITING_AN_ACCOUNT) {
                throw Problem.tooMany(BUSY, 10);
            }
            return inTurn(share.turns(), began, () -> inTurn(turns, began, work));
        } finally {
            shares.computeIfPresent(
                    account, (name, was) -> was.requests() == 1 ? null : new Share(was.turns(), was.requests() - 1));
        }
    }

    private static <T> T inTurn(Semaphore turns, long began, Supplier<T> work) {
        Turn.take(turns, Turn.PATIENCE.minusNanos(System.nanoTime() - began), BUSY);
        try {
            return work.get();
        } finally {
            turns.release();
        }
    }
}
