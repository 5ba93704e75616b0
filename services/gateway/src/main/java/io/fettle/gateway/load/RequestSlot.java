package io.fettle.gateway.load;

import jakarta.enterprise.context.ContextNotActiveException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/** What one request holds of the server's room, until its work ends. */
final class RequestSlot {
    private static final String PROPERTY = RequestSlot.class.getName();

    private final List<Runnable> releases = new ArrayList<>();
    private Semaphore places;
    private volatile boolean download;

    private RequestSlot(Semaphore places) {
        this.places = places;
    }

    /** @param places those that the request has just got one of */
    static void take(ResteasyReactiveContainerRequestContext request, Semaphore places) {
        var slot = new RequestSlot(places);
        request.setProperty(PROPERTY, slot);
        request.getServerRequestContext().registerCompletionCallback(failure -> slot.leave());
    }

    /** That of the request which this thread works on. */
    static Optional<RequestSlot> current() {
        try {
            return Optional.ofNullable(CurrentRequestManager.get()).map(it -> (RequestSlot) it.getProperty(PROPERTY));
        } catch (ContextNotActiveException onAWorkersThread) {
            return Optional.empty();
        }
    }

    /** Gives up its place for one of those, and answers whether there was one. */
    synchronized boolean moveTo(Semaphore others) {
        if (!others.equals(places)) {
            if (!others.tryAcquire()) {
                return false;
            }
            places.release();
            places = others;
        }
        return true;
    }

    void markDownload() {
        download = true;
    }

    boolean isDownload() {
        return download;
    }

    synchronized void atEnd(Runnable release) {
        releases.add(release);
    }

    private synchronized void leave() {
        places.release();
        releases.forEach(Runnable::run);
    }
}
