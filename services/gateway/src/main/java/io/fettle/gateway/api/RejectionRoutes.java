package io.fettle.gateway.api;

import io.fettle.common.refusal.NotFound;

import io.fettle.common.json.Json;
import io.fettle.domain.event.Rejection;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.Problem;
import io.fettle.gateway.load.Admission;
import io.fettle.gateway.store.RejectionRow;
import io.fettle.gateway.store.Select;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/rejections")
public class RejectionRoutes {
    private final EntityManager entities;
    private final Admission admission;

    RejectionRoutes(EntityManager entities, Admission admission) {
        this.admission = admission;
        this.entities = entities;
    }

    @GET
    @Transactional
    @Produces(MediaType.APPLICATION_JSON)
    @Needs(Right.PLAN)
    public Page<Rejection> list(
            @QueryParam("cursor") @Nullable String cursor, @QueryParam("limit") @Nullable String limit) {
        Paging asked = Paging.of(cursor, limit);
        Select<RejectionRow> select =
                new Select<>(RejectionRow.class, "from RejectionRow it").where("it.seq > ?", asked.afterSeq());
        Paging paging = admission.fit(
                asked,
                select.sizes(entities, "octet_length(cast(it.document as String)) + it.headBytes", "it.seq", asked));
        List<RejectionRow> rows = select.first(entities, "it.seq", paging);
        return paging.page(rows, RejectionRow::cursor, RejectionRow::rejection);
    }

    /** The whole value of the record, as a download that no browser will interpret. */
    @GET
    @Path("{id}/value")
    @Transactional
    @Needs(Right.PLAN)
    public Response value(@PathParam("id") String id) {
        List<?> found = entities.createNativeQuery("select value from rejection where id = ?1")
                .setParameter(1, Json.scalar("id", id, UUID.class))
                .getResultList();
        if (found.isEmpty()) {
            throw new NotFound("There is no rejection " + id + ".");
        }
        return Response.ok(found.get(0), MediaType.APPLICATION_OCTET_STREAM)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment")
                .build();
    }
}
