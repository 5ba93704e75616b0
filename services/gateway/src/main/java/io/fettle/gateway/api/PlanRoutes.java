package io.fettle.gateway.api;

import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.export.CsvTable;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.platform.database.Database;
import io.fettle.store.outbox.Republishing;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/plans")
@Produces(MediaType.APPLICATION_JSON)
public class PlanRoutes {
    public record Republished(long plans) {}

    /** A plan's jobs are lists, so its next one has columns of its own. */
    private static final CsvTable<Plan> TABLE = CsvTable.exact(Plan.class)
            .with("next.kind", it -> it.firstJob().map(PlannedAction::kind).orElse(null))
            .with("next.jobs", it -> it.nextJobNames().orElse(null))
            .with("next.dueAt", it -> it.firstJob().map(PlannedAction::dueAt).orElse(null))
            .with(
                    "next.overdue",
                    it -> it.firstJob().map(PlannedAction::overdue).orElse(null));

    private final Assets assets;
    private final Database database;
    private final Lists lists;

    PlanRoutes(Assets assets, Database database, Lists lists) {
        this.lists = lists;
        this.assets = assets;
        this.database = database;
    }

    /** The most urgent first. */
    @GET
    @Needs(Right.READ)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(@QueryParam("class") @Nullable String classId, @BeanParam ListParameters part) {
        return lists.answer(part, TABLE, paging -> assets.plans(classId, paging));
    }

    @POST
    @Path("republish")
    @ResponseStatus(202)
    @Needs(Right.ADMINISTER)
    public Republished republish() {
        return new Republished(new Republishing(database).run());
    }
}
