package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.domain.event.EventData;
import io.fettle.domain.order.OrderRequest;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.access.Caller;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.export.OrdersCsv;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.load.Admission;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.order.HandOrders;
import io.fettle.store.order.OrderQueries;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/work-orders")
public class WorkOrderRoutes {

    private final Database database;
    private final Admission admission;

    private final HandOrders byHand;
    private final Caller caller;
    private final Lists lists;

    WorkOrderRoutes(Database database, Admission admission, Caller caller, Clock clock, Lists lists) {
        this.lists = lists;
        this.caller = caller;
        byHand = new HandOrders(database, new CatalogCache(), clock);
        this.database = database;
        this.admission = admission;
    }

    @GET
    @Needs(Right.READ_WORK)
    public Response list(
            @QueryParam("asset") @Nullable String assetId,
            @QueryParam("depot") @Nullable String depot,
            @QueryParam("status") @Nullable String status,
            @BeanParam ListParameters part) {
        var filter = OrderQueries.Filter.of(assetId, depot, status);
        return lists.answer(
                part,
                OrdersCsv.TABLE,
                asked -> database.transaction(sql -> {
                    var orders = new OrderQueries(sql);
                    return orders.page(filter, admission.fit(asked, orders.sizes(filter, asked)));
                }));
    }

    @POST
    @Needs(Right.PLAN)
    @Produces(MediaType.APPLICATION_JSON)
    public Response raise(@HeaderParam("Idempotency-Key") @Nullable String key, InputStream body) {
        Text.requireAtMost("Idempotency-Key", key, EventData.LONGEST_NAME);
        WorkOrder order = byHand.raise(
                Json.read(Body.json(body), OrderRequest.class),
                caller.visitor().account(),
                Optional.ofNullable(key).filter(it -> !it.isBlank()));
        return Response.ok(order).tag(Long.toString(order.revision())).build();
    }
}
