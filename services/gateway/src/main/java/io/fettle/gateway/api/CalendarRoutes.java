package io.fettle.gateway.api;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.DepotCalendar;
import io.fettle.gateway.http.Site;
import io.fettle.platform.database.Database;
import io.fettle.store.depot.CalendarLinks;
import io.fettle.store.depot.DepotView;
import io.fettle.store.depot.Depots;
import io.fettle.store.order.OrderQueries;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;

@Path("/api/v1/depots/{id}")
public class CalendarRoutes {
    private static final String MEDIA_TYPE = "text/calendar; charset=utf-8";

    private final Depots depots;
    private final Database database;
    private final Clock clock;
    private final Site site;
    private final CalendarLinks links;

    public record Link(String url) {}

    CalendarRoutes(Depots depots, Database database, Clock clock, Site site, CalendarLinks links) {
        this.depots = depots;
        this.database = database;
        this.clock = clock;
        this.site = site;
        this.links = links;
    }

    @GET
    @Needs(Right.READ)
    @Path("calendar.ics")
    public Response calendar(@PathParam("id") String id) {
        DepotView depot = depots.require(id);
        return Response.ok(
                        database.transaction(sql -> DepotCalendar.of(new OrderQueries(sql), depot, clock.instant())),
                        MEDIA_TYPE)
                .build();
    }

    @POST
    @Needs(Right.PLAN)
    @Path("calendar-link")
    @Produces(MediaType.APPLICATION_JSON)
    public Link renewLink(@PathParam("id") String id, @Context HttpServerRequest request) {
        return new Link(site.address(request, links.renew(depots.require(id).id())));
    }

    @DELETE
    @Needs(Right.PLAN)
    @Path("calendar-link")
    public void revokeLink(@PathParam("id") String id) {
        links.revoke(depots.require(id).id());
    }
}
