package io.fettle.gateway.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.json.Json;
import io.fettle.gateway.access.Caller;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.assets.LesseeReports;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.view.BookedAsset;
import io.fettle.gateway.view.LeasedAsset;
import io.fettle.gateway.view.LesseeReport;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Map;
import java.util.UUID;

/** All that a lessee's token may do. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Right.OWN_LEASES)
public class LesseeRoutes {
    private final Assets assets;
    private final LesseeReports reports;
    private final Caller caller;
    private final Lists lists;

    LesseeRoutes(Assets assets, LesseeReports reports, Caller caller, Lists lists) {
        this.lists = lists;
        this.assets = assets;
        this.reports = reports;
        this.caller = caller;
    }

    @GET
    @Path("my-assets")
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response myAssets(@BeanParam ListParameters part) {
        return lists.answer(part, LeasedAsset.class, paging -> assets.leasedBy(lessee(), paging));
    }

    @GET
    @Path("my-bookings")
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response myBookings(@BeanParam ListParameters part) {
        return lists.answer(part, BookedAsset.class, paging -> assets.bookedBy(lessee(), paging));
    }

    @POST
    @Path("my-assets/{id}/readings")
    public Response read(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        return take(id, headers, body, LesseeReport.MeterReport.class);
    }

    @POST
    @Path("my-assets/{id}/breakdowns")
    public Response breakDown(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        return take(id, headers, body, LesseeReport.BreakdownReport.class);
    }

    private Response take(String id, HttpHeaders headers, InputStream body, Class<? extends LesseeReport> type) {
        LesseeReport report = Json.read(Body.json(body), type);
        reports.take(
                reports.machine(caller.visitor(), id),
                requireNonNullElse(
                        headers.getHeaderString("Idempotency-Key"),
                        UUID.randomUUID().toString()),
                report);
        return Response.accepted(Map.of("accepted", 1)).build();
    }

    private String lessee() {
        return requireNonNull(caller.visitor().grant().lessee());
    }
}
