package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import io.fettle.gateway.access.Caller;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Lessees;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.load.TrackerBacklog;
import io.fettle.imports.files.KnownHires;
import io.fettle.imports.files.Mapping;
import io.fettle.imports.runs.Imports;
import io.fettle.imports.runs.Mappings;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Paging;
import io.fettle.store.imports.ImportRun;
import io.fettle.store.imports.RowAnswer;
import io.fettle.store.imports.RowQuestion;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class ImportRoutes {
    /** @param layout a digest of its headers */
    public record Begin(String file, @Nullable String layout) {}

    private final Database database;
    private final Imports imports;
    private final Mappings mappings;
    private final Caller caller;
    private final Clock clock;
    private final TrackerBacklog backlog;
    private final Lists lists;

    ImportRoutes(
            Imports imports,
            Mappings mappings,
            Caller caller,
            Clock clock,
            TrackerBacklog backlog,
            Database database,
            Lists lists) {
        this.lists = lists;
        this.database = database;
        this.backlog = backlog;
        this.imports = imports;
        this.mappings = mappings;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Path("imports")
    @Needs(Right.PLAN)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(@BeanParam ListParameters part) {
        return lists.answer(part, ImportRun.class, paging -> imports.list(paging));
    }

    @PUT
    @Path("imports/{id}")
    @Needs(Right.PLAN)
    public ImportRun begin(@PathParam("id") String id, InputStream body) {
        Begin begin = Json.read(Body.json(body), Begin.class);
        return imports.begin(uuid(id), begin.file(), caller.visitor().account(), begin.layout());
    }

    @POST
    @Path("import-comparisons")
    @Needs(value = Right.PLAN, audited = false)
    public RowAnswer compare(InputStream body) {
        return imports.earlier().ask(Json.read(Body.json(body), RowQuestion.class));
    }

    @POST
    @Path("imports/{id}/events")
    @ResponseStatus(202)
    @Needs(value = Right.PLAN, audited = false)
    public EventRoutes.Accepted add(@PathParam("id") String id, @Context HttpHeaders headers, InputStream body) {
        UUID importId = uuid(id);
        backlog.requireRoom();
        List<Event> events = EventRequest.read(headers, body, clock.instant());
        imports.add(importId, events);
        return new EventRoutes.Accepted(events.size());
    }

    @POST
    @Path("imports/{id}/finish")
    @ResponseStatus(202)
    @Needs(Right.PLAN)
    public Imports.Finished finish(@PathParam("id") String id) {
        return imports.finish(uuid(id));
    }

    @POST
    @Path("imports/{id}/undo")
    @ResponseStatus(202)
    @Needs(Right.PLAN)
    public Imports.Undone undo(@PathParam("id") String id) {
        return imports.undo(uuid(id));
    }

    @GET
    @Path("lessees")
    @Needs(Right.PLAN)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response lessees(@BeanParam ListParameters part) {
        return lists.answer(
                part,
                KnownHires.Lessee.class,
                paging -> paging.page(
                        Lessees.of(database).known().stream()
                                .filter(it -> it.compareTo(paging.afterId()) > 0)
                                .sorted()
                                .limit(paging.rowsWanted())
                                .toList(),
                        Paging.Cursor::of,
                        KnownHires.Lessee::new));
    }

    @GET
    @Path("import-mappings")
    @Needs(Right.PLAN)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response mappings(@BeanParam ListParameters part) {
        return lists.answer(part, Mappings.Saved.class, paging -> mappings.list(paging));
    }

    @GET
    @Path("import-mappings/{id}")
    @Needs(Right.PLAN)
    public Mappings.Saved mapping(@PathParam("id") String name) {
        return mappings.require(name);
    }

    @PUT
    @Path("import-mappings/{id}")
    @Needs(Right.PLAN)
    public Mappings.Saved save(@PathParam("id") String name, InputStream body) {
        return mappings.save(name, Json.read(Body.json(body), Mapping.class));
    }

    @DELETE
    @Path("import-mappings/{id}")
    @Needs(Right.PLAN)
    public void delete(@PathParam("id") String name) {
        mappings.delete(name);
    }

    private static UUID uuid(String id) {
        return Json.scalar("id", id, UUID.class);
    }
}
