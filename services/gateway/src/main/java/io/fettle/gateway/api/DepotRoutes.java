package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.schedule.BayAdvice;
import io.fettle.domain.schedule.DepotSchedule;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.forecast.BayAdviser;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.model.InvalidField;
import io.fettle.store.depot.DepotView;
import io.fettle.store.depot.Depots;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/depots")
@Produces(MediaType.APPLICATION_JSON)
public class DepotRoutes {

    private final Depots depots;
    private final BayAdviser adviser;
    private final Lists lists;

    DepotRoutes(Depots depots, BayAdviser adviser, Lists lists) {
        this.lists = lists;
        this.depots = depots;
        this.adviser = adviser;
    }

    @GET
    @Needs(Right.READ)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(@BeanParam ListParameters part) {
        return lists.answer(part, DepotView.class, paging -> depots.list(paging));
    }

    @GET
    @Path("{id}")
    @Needs(Right.READ)
    public DepotView get(@PathParam("id") String id) {
        return depots.require(id);
    }

    @PUT
    @Path("{id}")
    @Needs(Right.PLAN)
    public DepotView put(@PathParam("id") String id, InputStream body) {
        Text.requireId("id", id);
        return depots.define(id, Json.read(Body.jsonWithout(body, List.of("id")), DepotSpec.class));
    }

    @DELETE
    @Path("{id}")
    @Needs(Right.PLAN)
    public void delete(@PathParam("id") String id) {
        depots.delete(id);
    }

    @GET
    @Path("{id}/schedule")
    @Needs(Right.READ)
    public DepotSchedule schedule(@PathParam("id") String id) {
        return depots.schedule(id);
    }

    @GET
    @Path("{id}/what-if")
    @Needs(Right.READ)
    public BayAdvice whatIf(
            @PathParam("id") String id,
            @QueryParam("bays") @Nullable String bays,
            @QueryParam("vans") @Nullable String vans) {
        return adviser.advise(id, count("bays", bays), count("vans", vans));
    }

    private static Optional<Integer> count(String field, @Nullable String text) {
        if (text != null && !text.matches("\\d{1,9}")) {
            throw new InvalidField(field, "must be a whole number");
        }
        return Optional.ofNullable(text).map(Integer::valueOf);
    }
}
