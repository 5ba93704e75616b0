package io.fettle.gateway.api;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.platform.database.Database;
import io.fettle.store.outbox.Republishing;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.ResponseStatus;

@Path("/api/v1/plans/republish")
public class RepublishRoutes {
    public record Republished(long plans) {}

    private final Database database;

    RepublishRoutes(Database database) {
        this.database = database;
    }

    @POST
    @Produces(MediaType.APPLICATION_JSON)
    @ResponseStatus(202)
    @Needs(Right.ADMINISTER)
    public Republished republish() {
        return new Republished(new Republishing(database).run());
    }
}
