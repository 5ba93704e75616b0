package io.fettle.gateway.api;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.load.Admission;
import io.fettle.gateway.view.AssetView;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.history.EventHistory;
import io.fettle.store.history.HistoryItem;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/assets")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Right.READ_WORK)
public class AssetRoutes {
    private final Assets assets;
    private final Database database;
    private final Admission admission;

    AssetRoutes(Assets assets, Database database, Admission admission) {
        this.admission = admission;
        this.assets = assets;
        this.database = database;
    }

    @GET
    public Page<AssetView> list(
            @QueryParam("class") @Nullable String classId,
            @QueryParam("depot") @Nullable String depot,
            @QueryParam("status") @Nullable String status,
            @BeanParam ListParameters part) {
        return assets.list(
                classId,
                depot,
                status == null ? null : PublicName.parse(AssetStatus.class, "status", status),
                part.paging());
    }

    @GET
    @Path("{id}")
    public AssetView get(@PathParam("id") String id) {
        return assets.get(id);
    }

    @GET
    @Path("{id}/plan")
    @Needs(Right.READ)
    public Plan plan(@PathParam("id") String id) {
        return assets.plan(id);
    }

    /** Newest first. An asset that still waits has a history too. */
    @GET
    @Path("{id}/events")
    public Page<HistoryItem> history(@PathParam("id") String id, @BeanParam ListParameters part) {
        Paging paging = part.paging();
        assets.requireHeardOf(id);
        return database.transaction(sql -> {
            var history = new EventHistory(sql);
            return history.page(id, admission.fit(paging, history.sizes(id, paging)));
        });
    }
}
