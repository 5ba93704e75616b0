package io.fettle.gateway.api;

import io.fettle.common.text.Text;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.view.RankedAsset;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.fleet.RiskQueries;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/risks")
@Produces(MediaType.APPLICATION_JSON)
public class RiskRoutes {
    private final Database database;

    RiskRoutes(Database database) {
        this.database = database;
    }

    /** The likeliest to fail first. */
    @GET
    @Needs(Right.READ)
    public Page<RankedAsset> list(
            @QueryParam("class") @Nullable String classId,
            @QueryParam("depot") @Nullable String depot,
            @BeanParam ListParameters part) {
        Text.requireId("class", classId);
        Text.requireId("depot", depot);
        Paging paging = part.paging();
        return database.snapshot(
                sql -> new RiskQueries(sql).ranked(classId, depot, paging).map(RankedAsset::of));
    }
}
