package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.Site;
import io.fettle.gateway.reference.SchemaFiles;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.util.regex.Matcher;

/** Serves the API's description, with all that it refers to. A generator of clients sends no token. */
@Path("/schemas")
@Needs(Right.PUBLIC)
public class SchemaRoutes {
    private final Site site;

    SchemaRoutes(Site site) {
        this.site = site;
    }

    @GET
    @Path("{name}")
    public Response file(@PathParam("name") String name, HttpServerRequest request) {
        String text = SchemaFiles.text(name);
        return Response.ok(
                        name.equals(SchemaFiles.OPENAPI)
                                ? text.replaceFirst(
                                        "(?<=\nservers:\n  - url: ).*",
                                        Matcher.quoteReplacement(Json.write(site.address(request, ""))))
                                : text,
                        name.endsWith(".yaml") ? "application/yaml; charset=utf-8" : "application/json; charset=utf-8")
                .build();
    }

    @GET
    @Path("{folder}/{name}")
    public Response fileIn(
            @PathParam("folder") String folder, @PathParam("name") String name, HttpServerRequest request) {
        return file(folder + "/" + name, request);
    }
}
