package io.fettle.gateway.api;

import io.fettle.domain.plan.Plan;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Assets;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/plans")
@Produces(MediaType.APPLICATION_JSON)
public class PlanRoutes {
    private final Assets assets;

    PlanRoutes(Assets assets) {
        this.assets = assets;
    }

    /** The most urgent first. */
    @GET
    @Needs(Right.READ)
    public Page<Plan> list(
            @QueryParam("class") @Nullable String classId,
            @QueryParam("cursor") @Nullable String cursor,
            @QueryParam("limit") @Nullable String limit) {
        return assets.plans(classId, Paging.of(cursor, limit));
    }
}
