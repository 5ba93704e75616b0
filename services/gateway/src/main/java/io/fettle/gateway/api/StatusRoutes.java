package io.fettle.gateway.api;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.progress.InputMark;
import io.fettle.store.progress.LostEvents;
import io.fettle.store.progress.Status;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/status")
@Produces(MediaType.APPLICATION_JSON)
public class StatusRoutes {
    private final Database database;
    private final KafkaCluster kafka;

    StatusRoutes(Database database, KafkaCluster kafka) {
        this.database = database;
        this.kafka = kafka;
    }

    @GET
    @Needs(Right.READ)
    public Status get(@QueryParam("mark") @Nullable String earlier) {
        InputMark mark = Optional.ofNullable(earlier)
                .map(InputMark::decode)
                .filter(it -> !it.early())
                .orElseGet(() -> InputMark.now(database, kafka));
        return database.transaction(sql -> Status.of(sql, mark));
    }

    /** Says that the loss has been dealt with. */
    @DELETE
    @Path("lost-events")
    @Needs(Right.ADMINISTER)
    public void dismissLostEvents() {
        database.run(LostEvents::dismiss);
    }
}
