package io.fettle.gateway.api;

import io.fettle.common.text.Text;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.OrderPages;
import io.fettle.gateway.export.OrdersCsv;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.load.Admission;
import io.fettle.gateway.store.Select;
import io.fettle.gateway.store.WorkOrderRow;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Paging;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/work-orders")
public class WorkOrderRoutes {
    private final EntityManager entities;
    private final Database database;
    private final Admission admission;

    WorkOrderRoutes(EntityManager entities, Database database, Admission admission) {
        this.admission = admission;
        this.entities = entities;
        this.database = database;
    }

    @GET
    @Needs(Right.READ)
    @Transactional
    public Response list(
            @QueryParam("asset") @Nullable String assetId,
            @QueryParam("depot") @Nullable String depot,
            @QueryParam("status") @Nullable String status,
            @QueryParam("format") @Nullable String format,
            @HeaderParam("Accept") @Nullable String accept,
            @QueryParam("cursor") @Nullable String cursor,
            @QueryParam("limit") @Nullable String limit) {
        Text.requireId("asset", assetId);
        Text.requireId("depot", depot);
        String state =
                status == null ? null : PublicName.of(PublicName.parse(WorkOrder.Status.class, "status", status));
        if (Format.of(format, accept) == Format.CSV) {
            StreamingOutput rows =
                    out -> OrdersCsv.write(out, each -> new OrderPages(database).forEach(assetId, depot, state, each));
            return Format.download("work-orders", rows);
        }
        Paging asked = Paging.of(cursor, limit);
        Select<WorkOrderRow> select = new Select<>(WorkOrderRow.class, "from WorkOrderRow it")
                .where("it.seq > ?", asked.afterSeq())
                .matching("it.assetId", "asset", assetId)
                .matching("it.depot", "depot", depot)
                .matching("it.status", "status", state);
        Paging paging = admission.fit(
                asked, select.sizes(entities, "octet_length(cast(it.document as String))", "it.seq", asked));
        List<WorkOrderRow> rows = select.first(entities, "it.seq", paging);
        return Response.ok(paging.page(rows, WorkOrderRow::cursor, WorkOrderRow::order), MediaType.APPLICATION_JSON)
                .build();
    }
}
