package io.fettle.gateway.load;

import io.fettle.gateway.http.Problem;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/** Bounds the requests in flight, and the bytes of their bodies, so that overload costs a 429 and never the heap. */
@Singleton
public class Admission {
    /** Fewer than Quarkus has worker threads, so that none waits for one, and health always gets one. */
    public static final int MOST_REQUESTS = 150;

    public static final int MOST_EVENT_BYTES = 64 << 20;

    /** These are parsed whole and all at once, and a tree of JSON can take thirty times the room of its text. */
    public static final int MOST_OTHER_BYTES = 8 << 20;

    private final Semaphore requests = new Semaphore(MOST_REQUESTS);
    private final Semaphore eventBytes = new Semaphore(MOST_EVENT_BYTES);
    private final Semaphore otherBytes = new Semaphore(MOST_OTHER_BYTES);

    /** Runs on the event loop. A request counts until its work ends, even if its client has left. */
    @ServerRequestFilter(preMatching = true)
    public Optional<Response> count(ResteasyReactiveContainerRequestContext request) {
        // An open page listens for as long as it likes, and holds no thread.
        if (request.getUriInfo().getPath().equals("/live")) {
            return Optional.empty();
        }
        if (!requests.tryAcquire()) {
            return Optional.of(Problem.of(429, "Too many requests are under way. Send this one again shortly.")
                    .retryAfter(1));
        }
        request.getServerRequestContext().registerCompletionCallback(failure -> requests.release());
        return Optional.empty();
    }

    /** Counts the body as it is read. Only for a known visitor, so that no stranger can use up the room. */
    public void meter(ResteasyReactiveContainerRequestContext request) {
        var body = new MeteredBody(
                request.getEntityStream(),
                request.getUriInfo().getPath().matches("/api/v1/(imports/[^/]+/)?events/?") ? eventBytes : otherBytes);
        request.getServerRequestContext().registerCompletionCallback(failure -> body.release());
        request.setEntityStream(body);
    }
}
