package io.fettle.gateway.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.Body;
import io.fettle.imports.archive.Export;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.ClassHistory;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.time.Clock;

@Path("/api/v1")
@Needs(Right.PLAN)
public class ExportRoutes {
    private final Database database;
    private final Clock clock;

    ExportRoutes(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    @GET
    @Path("export")
    public Response export() {
        StreamingOutput lines = bytes -> {
            var out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
            Export.write(database, clock.instant(), line -> {
                try {
                    out.append(line).append('\n');
                } catch (IOException gone) {
                    throw new UncheckedIOException(gone);
                }
            });
            out.flush();
        };
        return Response.ok(lines, "application/jsonl")
                .header("Content-Disposition", "attachment; filename=\"fettle.jsonl\"")
                .build();
    }

    @PUT
    @Path("restored-classes/{id}")
    public void restore(@PathParam("id") String id, InputStream body) {
        Text.requireId("id", id);
        ClassHistory history = Json.read(Body.json(body), ClassHistory.class);
        database.run(sql -> history.restore(sql, id));
    }
}
