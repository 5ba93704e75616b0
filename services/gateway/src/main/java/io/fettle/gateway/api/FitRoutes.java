package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.domain.fit.ClassFit;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.RiskyAssets;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.view.RiskyAsset;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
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
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;

/** What a class has learned, and a planner's say in it. */
@Path("/api/v1/classes")
@Produces(MediaType.APPLICATION_JSON)
public class FitRoutes {
    /** Names one of a class's fits. */
    public record Choice(int fit) {}

    private final Database database;
    private final Fits fits;

    FitRoutes(Database database, Fits fits) {
        this.database = database;
        this.fits = fits;
    }

    @GET
    @Path("{id}/fit")
    @Needs(Right.READ)
    public FitInUse inUse(@PathParam("id") String id) {
        return fits.inUse(id);
    }

    /** Newest first. */
    @GET
    @Path("{id}/fits")
    @Needs(Right.READ)
    public Page<ClassFit> list(@PathParam("id") String id, @BeanParam ListParameters part) {
        return fits.list(id, part.paging());
    }

    @PUT
    @Path("{id}/fit/pin")
    @Needs(Right.PLAN)
    public FitInUse pin(@PathParam("id") String id, InputStream body) {
        return fits.pin(id, Json.read(Body.json(body), Choice.class).fit());
    }

    @DELETE
    @Path("{id}/fit/pin")
    @Needs(Right.PLAN)
    public FitInUse unpin(@PathParam("id") String id) {
        return fits.unpin(id);
    }

    @POST
    @Path("{id}/fit/approval")
    @Needs(Right.PLAN)
    public FitInUse approve(@PathParam("id") String id, InputStream body) {
        return fits.approve(id, Json.read(Body.json(body), Choice.class).fit());
    }

    /** The least likely first. */
    @GET
    @Path("{id}/risky-assets")
    @Needs(Right.READ)
    public Page<RiskyAsset> riskyAssets(@PathParam("id") String id, @BeanParam ListParameters part) {
        Paging paging = part.paging();
        return database.transaction(sql -> RiskyAssets.page(sql, fits.classOf(sql, id), paging));
    }
}
