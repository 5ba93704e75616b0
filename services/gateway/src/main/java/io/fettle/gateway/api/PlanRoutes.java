package io.fettle.gateway.api;

import io.fettle.domain.plan.Plan;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.http.ListParameters;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.store.outbox.Republishing;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/plans")
@Produces(MediaType.APPLICATION_JSON)
public class PlanRoutes {
    public record Republished(long plans) {}

    private final Assets assets;
    private final Database database;

    PlanRoutes(Assets assets, Database database) {
        this.assets = assets;
        this.database = database;
    }

    /** The most urgent first. */
    @GET
    @Needs(Right.READ)
    public Page<Plan> list(@QueryParam("class") @Nullable String classId, @BeanParam ListParameters part) {
        return assets.plans(classId, part.paging());
    }

    @POST
    @Path("republish")
    @ResponseStatus(202)
    @Needs(Right.ADMINISTER)
    public Republished republish() {
        return new Republished(new Republishing(database).run());
    }
}
