package io.fettle.gateway.page.live;

import io.fettle.gateway.access.Caller;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.vertx.core.http.HttpServerResponse;
import jakarta.enterprise.inject.Instance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.util.Optional;

@Path("/live")
public class LiveRoutes {
    private final Instance<LiveUpdates> changes;
    private final Caller caller;

    LiveRoutes(Instance<LiveUpdates> changes, Caller caller) {
        this.changes = changes;
        this.caller = caller;
    }

    /** A lessee hears only of changes to its own page, and not how busy the rest of the fleet is. */
    @GET
    @Needs(Right.OWN_ACCOUNT)
    @Produces(MediaType.SERVER_SENT_EVENTS)
    public void follow(@Context SseEventSink sink, @Context Sse sse, @Context HttpServerResponse response) {
        // Else nginx holds the events back.
        response.putHeader("X-Accel-Buffering", "no");
        changes.get()
                .follow(
                        sink,
                        sse,
                        caller.visitor().account(),
                        Optional.ofNullable(caller.visitor().grant().lessee()));
    }
}
