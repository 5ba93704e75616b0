package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.VisitCompletion;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.gateway.access.Caller;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Paging;
import io.fettle.store.order.OrderQueries;
import io.fettle.store.order.VisitCommands;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.time.Clock;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The orders that share a stop, and one step for all of them. */
@Path("/api/v1/visits")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Right.PLAN)
public class VisitRoutes {
    /** Each can have an order for every item. */
    private static final int MOST_A_PAGE = 50;

    private final Database database;
    private final VisitCommands commands;
    private final Caller caller;
    private final Lists lists;

    VisitRoutes(Database database, Clock clock, Caller caller, Lists lists) {
        this.lists = lists;
        this.database = database;
        this.caller = caller;
        commands = new VisitCommands(database, clock);
    }

    @GET
    @Needs(Right.READ_WORK)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(
            @QueryParam("asset") @Nullable String assetId,
            @QueryParam("depot") @Nullable String depot,
            @QueryParam("status") @Nullable String status,
            @BeanParam ListParameters part) {
        var filter = OrderQueries.Filter.of(assetId, depot, status);
        return lists.answer(
                part,
                WorkshopVisit.class,
                asked -> database.snapshot(sql -> new OrderQueries(sql)
                        .visits(filter, new Paging(asked.after(), Math.min(asked.limit(), MOST_A_PAGE)))));
    }

    @GET
    @Path("{id}")
    @Needs(Right.READ_WORK)
    public WorkshopVisit get(@PathParam("id") String id) {
        return commands.require(Json.scalar("id", id, UUID.class));
    }

    @POST
    @Path("{id}/complete")
    @Needs(Right.WORK)
    public WorkshopVisit complete(@PathParam("id") String id, InputStream body) {
        return commands.complete(
                Json.scalar("id", id, UUID.class),
                Json.read(Body.jsonOrEmpty(body), VisitCompletion.class),
                caller.visitor().account());
    }

    @POST
    @Path("{id}/start")
    @Needs(Right.WORK)
    public WorkshopVisit start(@PathParam("id") String id, InputStream body) {
        return take(id, OrderStep.Start.class, body);
    }

    @POST
    @Path("{id}/defer")
    public WorkshopVisit defer(@PathParam("id") String id, InputStream body) {
        return take(id, OrderStep.Defer.class, body);
    }

    @POST
    @Path("{id}/pin")
    public WorkshopVisit pin(@PathParam("id") String id, InputStream body) {
        return take(id, OrderStep.Pin.class, body);
    }

    @POST
    @Path("{id}/release")
    public WorkshopVisit release(@PathParam("id") String id, InputStream body) {
        return take(id, OrderStep.Release.class, body);
    }

    @POST
    @Path("{id}/cancel")
    public WorkshopVisit cancel(@PathParam("id") String id, InputStream body) {
        return take(id, OrderStep.Cancel.class, body);
    }

    private WorkshopVisit take(String id, Class<? extends OrderStep> type, InputStream body) {
        return commands.take(
                Json.scalar("id", id, UUID.class),
                Json.read(Body.jsonOrEmpty(body), type),
                caller.visitor().account());
    }
}
