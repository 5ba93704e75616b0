package io.fettle.gateway.load;

import io.fettle.gateway.http.Problem;
import io.fettle.platform.paging.Paging;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/** Bounds the requests in flight, and the bytes of their bodies, so that overload costs a 429 and never the heap. */
@Singleton
public class Admission {
    /** All three kinds together are fewer than Quarkus has worker threads, so that none waits for one, and health always gets one. */
    public static final int MOST_REQUESTS = 150;

    public static final int MOST_HEAVY_REQUESTS = 200;
    public static final int MOST_STRANGERS = 40;

    /** Of those that are worked out as they are sent. Each holds a fleet's rows, or a processor, for as long as its client takes. */
    private static final int MOST_DOWNLOADS = 3;

    public static final int MOST_EVENT_BYTES = 64 << 20;

    /** These are parsed whole and all at once, and a tree of JSON can take thirty times the room of its text. */
    public static final int MOST_OTHER_BYTES = 8 << 20;

    /** These wait unparsed for their turn. */
    private static final int MOST_HEAVY_BYTES = 32 << 20;

    /** Of what is stored, for one page of a list and for all large pages at once. */
    private static final int BYTES_A_PAGE = 8 << 20;

    private static final int MOST_PAGE_BYTES = 32 << 20;
    private static final int SMALL_PAGE_BYTES = 512 << 10;

    private final Semaphore heavyRequests = new Semaphore(MOST_HEAVY_REQUESTS);
    private final Semaphore downloads = new Semaphore(MOST_DOWNLOADS, true);
    private final Semaphore strangers = new Semaphore(MOST_STRANGERS);
    private final Semaphore heavyBytes = new Semaphore(MOST_HEAVY_BYTES);
    private final Semaphore pageBytes = new Semaphore(MOST_PAGE_BYTES);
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
            return Optional.of(tooMany().getResponse());
        }
        RequestSlot.take(request, requests);
        return Optional.empty();
    }

    /** Moves the request in hand to the places of those who have not signed in, so that they cannot crowd out those who have. */
    public void seatStranger() {
        moveTo(strangers);
    }

    /** Has the request in hand wait for the turn of a long download, which it keeps until it ends. */
    public void seatDownload() {
        seatHeavy();
        RequestSlot.current().ifPresent(slot -> {
            Turn.take(downloads, "Too many reports are being downloaded. Send this again shortly.");
            slot.atEnd(downloads::release);
            slot.markDownload();
        });
    }

    /** Moves the request in hand to the places of heavy work, where it can wait without keeping others out. */
    public void seatHeavy() {
        moveTo(heavyRequests);
    }

    /**
     * The paging, with a lower limit if its rows are too large for one page.
     *
     * @param sizes of the rows that it asks for, in their order
     */
    public Paging fit(Paging paging, List<Integer> sizes) {
        int rows = 0;
        long bytes = 0;
        while (rows < sizes.size() && (rows == 0 || bytes + sizes.get(rows) <= BYTES_A_PAGE)) {
            bytes += sizes.get(rows++);
        }
        int held = (int) Math.min(bytes, BYTES_A_PAGE);
        // A download holds one page at a time, and its turn covers that.
        RequestSlot.current()
                .filter(slot -> held > SMALL_PAGE_BYTES && !slot.isDownload())
                .ifPresent(slot -> {
                    if (!pageBytes.tryAcquire(held)) {
                        throw tooMany();
                    }
                    slot.atEnd(() -> pageBytes.release(held));
                });
        return rows < Math.min(sizes.size(), paging.limit()) ? new Paging(paging.after(), rows) : paging;
    }

    /** Counts the body as it is read. Only for a known visitor, so that no stranger can use up the room. */
    public void meter(ResteasyReactiveContainerRequestContext request, boolean heavy) {
        var body = new MeteredBody(
                request.getEntityStream(),
                request.getUriInfo().getPath().matches("/api/v1/(imports/[^/]+/)?events/?")
                        ? eventBytes
                        : heavy ? heavyBytes : otherBytes);
        request.getServerRequestContext().registerCompletionCallback(failure -> body.release());
        request.setEntityStream(body);
    }

    private static void moveTo(Semaphore places) {
        if (RequestSlot.current().filter(slot -> !slot.moveTo(places)).isPresent()) {
            throw tooMany();
        }
    }

    private static WebApplicationException tooMany() {
        return Problem.tooMany("Too many requests are under way. Send this one again shortly.", 1);
    }
}
