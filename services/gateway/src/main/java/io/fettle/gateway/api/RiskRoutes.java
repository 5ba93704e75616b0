package io.fettle.gateway.api;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.view.RankedAsset;
import io.fettle.platform.database.Database;
import io.fettle.store.fleet.RiskQueries;
import io.fettle.store.fleet.Scope;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/risks")
@Produces(MediaType.APPLICATION_JSON)
public class RiskRoutes {
    private final Database database;
    private final Lists lists;

    RiskRoutes(Database database, Lists lists) {
        this.lists = lists;
        this.database = database;
    }

    /** The likeliest to fail first. */
    @GET
    @Needs(Right.READ)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(
            @QueryParam("class") @Nullable String classId,
            @QueryParam("depot") @Nullable String depot,
            @BeanParam ListParameters part) {
        var scope = new Scope(null, classId, null, depot);
        return lists.answer(
                part,
                RankedAsset.class,
                paging -> database.snapshot(sql -> new RiskQueries(sql)
                        .ranked(scope.classId(), scope.depot(), paging)
                        .map(RankedAsset::of)));
    }
}
