package io.fettle.gateway.api;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.plan.Plan;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.load.Admission;
import io.fettle.gateway.view.AssetView;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.store.history.EventHistory;
import io.fettle.store.history.HistoryItem;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/assets")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Right.READ_WORK)
public class AssetRoutes {
    private final Assets assets;
    private final Database database;
    private final Admission admission;
    private final Lists lists;

    AssetRoutes(Assets assets, Database database, Admission admission, Lists lists) {
        this.lists = lists;
        this.admission = admission;
        this.assets = assets;
        this.database = database;
    }

    @GET
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(
            @QueryParam("class") @Nullable String classId,
            @QueryParam("depot") @Nullable String depot,
            @QueryParam("status") @Nullable String status,
            @BeanParam ListParameters part) {
        return lists.answer(
                part,
                AssetView.class,
                paging -> assets.list(
                        classId,
                        depot,
                        status == null ? null : PublicName.parse(AssetStatus.class, "status", status),
                        paging));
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
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response history(@PathParam("id") String id, @BeanParam ListParameters part) {
        assets.requireHeardOf(id);
        return lists.answer(part, HistoryItem.class, paging -> {
            return database.transaction(sql -> {
                var history = new EventHistory(sql);
                return history.page(id, admission.fit(paging, history.sizes(id, paging)));
            });
        });
    }
}
