package io.fettle.gateway.api;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.store.secret.SealedColumns;
import io.fettle.store.secret.Sealing;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;

@Path("/api/v1/secrets")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Right.ADMINISTER)
public class SecretRoutes {
    private final SealedColumns columns;

    SecretRoutes(SealedColumns columns) {
        this.columns = columns;
    }

    @GET
    public Sealing get() {
        return columns.state();
    }
}
