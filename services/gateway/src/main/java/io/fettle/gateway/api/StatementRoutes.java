package io.fettle.gateway.api;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.view.Statement;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/statement")
public class StatementRoutes {
    private final Database database;
    private final CatalogCache classes = new CatalogCache();
    private final Clock clock;

    StatementRoutes(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    @GET
    @Needs(Right.READ)
    public Response get(
            @QueryParam("lessee") @Nullable String lessee,
            @QueryParam("from") @Nullable String from,
            @QueryParam("to") @Nullable String to,
            @QueryParam("format") @Nullable String format,
            @HeaderParam("Accept") @Nullable String accept) {
        PageForm asked =
                PageForm.EMPTY.orElse("lessee", lessee).orElse("from", from).orElse("to", to);
        Statement statement = database.snapshot(sql -> Statement.of(sql, classes.current(sql), asked, clock.instant()));
        return Format.of(format, accept) == Format.CSV
                ? Format.download("statement" + Format.naming("lessee", lessee), statement.asCsv())
                : Response.ok(statement, MediaType.APPLICATION_JSON).build();
    }
}
