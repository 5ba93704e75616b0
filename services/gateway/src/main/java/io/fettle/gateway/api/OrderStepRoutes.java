package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.NotFound;
import io.fettle.domain.order.Amendment;
import io.fettle.domain.order.OrderEdit;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.TaskTicks;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.access.Caller;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.http.Problem;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Paging;
import io.fettle.store.order.OrderCommands;
import io.fettle.store.order.OrderQueries;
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
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What people do with an order, and have done. */
@Path("/api/v1/work-orders/{id}")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Right.PLAN)
public class OrderStepRoutes {
    /** RFC 9110 has If-Match compare strongly, but a proxy that compresses makes any tag weak. */
    private static final Pattern TAG = Pattern.compile("(?:W/)?\"?(\\d{1,18})\"?");

    private final Database database;
    private final OrderCommands commands;
    private final Caller caller;
    private final Lists lists;

    OrderStepRoutes(Database database, Clock clock, Caller caller, Lists lists) {
        this.lists = lists;
        this.caller = caller;
        this.database = database;
        commands = new OrderCommands(database, clock);
    }

    @GET
    @Needs(Right.READ_WORK)
    public Response get(@PathParam("id") String id) {
        return tagged(database.transaction(sql -> new OrderQueries(sql).find(Json.scalar("id", id, UUID.class)))
                .orElseThrow(() -> unknown(id)));
    }

    @GET
    @Path("history")
    @Needs(Right.READ_WORK)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response history(@PathParam("id") String id, @BeanParam ListParameters part) {
        return lists.answer(part, WorkOrder.class, paging -> {
            List<WorkOrder> revisions = database.transaction(sql -> new OrderQueries(sql)
                    .revisionsAfter(Json.scalar("id", id, UUID.class), paging.afterSeq(), paging.rowsWanted()));
            if (revisions.isEmpty() && paging.after() == null) {
                throw unknown(id);
            }
            return paging.page(revisions, it -> Paging.Cursor.of(it.revision()));
        });
    }

    @POST
    @Path("start")
    @Needs(Right.WORK)
    public Response start(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        return take(OrderStep.Start.class, id, headers, body);
    }

    @POST
    @Path("complete")
    @Needs(Right.WORK)
    public Response complete(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        return take(OrderStep.Complete.class, id, headers, body);
    }

    @POST
    @Path("defer")
    public Response defer(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        return take(OrderStep.Defer.class, id, headers, body);
    }

    @POST
    @Path("pin")
    public Response pin(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        return take(OrderStep.Pin.class, id, headers, body);
    }

    @POST
    @Path("release")
    public Response release(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        return take(OrderStep.Release.class, id, headers, body);
    }

    @POST
    @Path("cancel")
    public Response cancel(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        return take(OrderStep.Cancel.class, id, headers, body);
    }

    @POST
    @Path("amend")
    @Needs(Right.WORK)
    public Response amend(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        return take(Amendment.class, id, headers, body);
    }

    @POST
    @Path("reopen")
    public Response reopen(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        return take(OrderStep.Reopen.class, id, headers, body);
    }

    @POST
    @Path("edit")
    public Response edit(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        return take(OrderEdit.class, id, headers, body);
    }

    @POST
    @Path("tick")
    @Needs(Right.WORK)
    public Response tick(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        return take(TaskTicks.class, id, headers, body);
    }

    private Response take(Class<? extends OrderStep> type, String id, HttpHeaders headers, InputStream body) {

        OrderStep step = Json.read(Body.jsonOrEmpty(body), type);
        OrderCommands.Outcome outcome = commands.take(new OrderCommands.Request(
                Json.scalar("id", id, UUID.class),
                step,
                caller.visitor().account(),
                Optional.ofNullable(headers.getHeaderString(HttpHeaders.IF_MATCH))
                        .filter(it -> !it.strip().equals("*"))
                        .map(OrderStepRoutes::revisions)));
        if (outcome instanceof OrderCommands.Taken taken) {
            return tagged(taken.order());
        }
        if (outcome instanceof OrderCommands.Outdated outdated) {
            return refused(
                    412,
                    outdated.order(),
                    "The order has changed, and is now at revision "
                            + outdated.order().revision() + ". Read it again.");
        }
        if (outcome instanceof OrderCommands.NotAllowed refused) {
            return refused(
                    409,
                    refused.order(),
                    "The order is " + PublicName.of(refused.order().status()) + ", which does not allow the step "
                            + OrderStep.nameOf(type) + ".");
        }
        throw unknown(id);
    }

    private static List<Long> revisions(String ifMatch) {
        return Stream.of(ifMatch.split(",", -1))
                .map(tag -> TAG.matcher(tag.strip()))
                .filter(Matcher::matches)
                .map(tag -> Long.valueOf(tag.group(1)))
                .toList();
    }

    private static Response tagged(WorkOrder order) {
        return Response.ok(order).tag(Long.toString(order.revision())).build();
    }

    private static Response refused(int status, WorkOrder order, String why) {
        return Problem.of(status, why)
                .response()
                .tag(Long.toString(order.revision()))
                .build();
    }

    private static NotFound unknown(String id) {
        return new NotFound("There is no work order " + id + ".");
    }
}
