package io.fettle.gateway.api;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.examples.ClassTemplate;
import io.fettle.platform.paging.Page;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;

/** The examples that a class can start from. */
@Path("/api/v1/class-templates")
@Produces(MediaType.APPLICATION_JSON)
public class ClassTemplateRoutes {
    @GET
    @Needs(Right.READ)
    public Page<ClassTemplate> list() {
        return new Page<>(ClassTemplate.all(), null);
    }

    @GET
    @Path("{id}")
    @Needs(Right.READ)
    public ClassTemplate get(@PathParam("id") String id) {
        return ClassTemplate.require(id);
    }
}
