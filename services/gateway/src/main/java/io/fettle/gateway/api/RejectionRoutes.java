package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.NotFound;
import io.fettle.domain.event.Rejection;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.load.Admission;
import io.fettle.platform.database.Database;
import io.fettle.store.history.RejectionTable;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.UUID;

@Path("/api/v1/rejections")
@Needs(Right.PLAN)
public class RejectionRoutes {

    private final Database database;
    private final Admission admission;
    private final Lists lists;

    RejectionRoutes(Database database, Admission admission, Lists lists) {
        this.lists = lists;
        this.database = database;
        this.admission = admission;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(@BeanParam ListParameters part) {
        return lists.answer(part, Rejection.class, asked -> {
            return database.transaction(sql -> {
                var log = new RejectionTable(sql);
                return log.oldestFirst(admission.fit(asked, log.sizes(asked)));
            });
        });
    }

    /** The whole value of the record, as a download that no browser will interpret. */
    @GET
    @Path("{id}/value")
    public Response value(@PathParam("id") String id) {
        byte[] value = database.transaction(
                        sql -> new RejectionTable(sql).wholeValue(Json.scalar("id", id, UUID.class)))
                .orElseThrow(() -> new NotFound("There is no rejection " + id + "."));
        return Response.ok(value, MediaType.APPLICATION_OCTET_STREAM)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment")
                .build();
    }
}
