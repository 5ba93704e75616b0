package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.domain.fit.ClassFit;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.RiskyAssets;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.view.RiskyAsset;
import io.fettle.platform.database.Database;
import io.fettle.store.fit.FitInUse;
import io.fettle.store.fit.Fits;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** What a class, or one of its items, has learned, and a planner's say in it. */
@Path("/api/v1/classes")
@Produces(MediaType.APPLICATION_JSON)
public class FitRoutes {
    /** Names one of a class's fits. */
    public record Choice(int fit) {}

    private final Database database;
    private final Fits fits;
    private final Lists lists;

    FitRoutes(Database database, Fits fits, Lists lists) {
        this.lists = lists;
        this.database = database;
        this.fits = fits;
    }

    @GET
    @Path("{id}/fit")
    @Needs(Right.READ)
    public FitInUse inUse(@PathParam("id") String id, @QueryParam("item") @Nullable String item) {
        return fits.inUse(fits.idOf(id, item));
    }

    /** Newest first. */
    @GET
    @Path("{id}/fits")
    @Needs(Right.READ)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(
            @PathParam("id") String id, @QueryParam("item") @Nullable String item, @BeanParam ListParameters part) {
        return lists.answer(part, ClassFit.class, paging -> fits.list(fits.idOf(id, item), paging));
    }

    @PUT
    @Path("{id}/fit/pin")
    @Needs(Right.PLAN)
    public FitInUse pin(@PathParam("id") String id, @QueryParam("item") @Nullable String item, InputStream body) {
        return fits.pin(
                fits.idOf(id, item), Json.read(Body.json(body), Choice.class).fit());
    }

    @DELETE
    @Path("{id}/fit/pin")
    @Needs(Right.PLAN)
    public FitInUse unpin(@PathParam("id") String id, @QueryParam("item") @Nullable String item) {
        return fits.unpin(fits.idOf(id, item));
    }

    @POST
    @Path("{id}/fit/approval")
    @Needs(Right.PLAN)
    public FitInUse approve(@PathParam("id") String id, @QueryParam("item") @Nullable String item, InputStream body) {
        return fits.approve(
                fits.idOf(id, item), Json.read(Body.json(body), Choice.class).fit());
    }

    /** The least likely first. */
    @GET
    @Path("{id}/risky-assets")
    @Needs(Right.READ)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response riskyAssets(
            @PathParam("id") String id, @QueryParam("item") @Nullable String item, @BeanParam ListParameters part) {
        String learner = fits.idOf(id, item);
        return lists.answer(
                part,
                RiskyAsset.class,
                paging -> database.transaction(sql -> RiskyAssets.page(sql, fits.classOf(sql, learner), paging)));
    }
}
