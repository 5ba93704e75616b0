package io.fettle.gateway.api;

import io.fettle.common.refusal.NotFound;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.store.depot.CalendarLinks;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;

/** A depot's calendar, for whoever has its secret address. */
@Path("/calendars/{key}/orders.ics")
public class CalendarFeed {
    private final CalendarRoutes calendars;
    private final CalendarLinks links;

    CalendarFeed(CalendarRoutes calendars, CalendarLinks links) {
        this.calendars = calendars;
        this.links = links;
    }

    @GET
    @Needs(Right.PUBLIC)
    public Response get(@PathParam("key") String key) {
        return calendars.calendar(
                links.depotOf(key).orElseThrow(() -> new NotFound("There is no calendar at this address.")));
    }
}
