package io.fettle.gateway.api;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.examples.ClassTemplate;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.platform.paging.Paging;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;

/** The examples that a class can start from. */
@Path("/api/v1/class-templates")
@Produces(MediaType.APPLICATION_JSON)
public class ClassTemplateRoutes {
    private final Lists lists;

    ClassTemplateRoutes(Lists lists) {
        this.lists = lists;
    }

    @GET
    @Needs(Right.READ)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(@BeanParam ListParameters part) {
        return lists.answer(
                part,
                ClassTemplate.class,
                paging -> paging.page(
                        ClassTemplate.all().stream()
                                .filter(it -> it.id().compareTo(paging.afterId()) > 0)
                                .sorted(Comparator.comparing(ClassTemplate::id))
                                .toList(),
                        it -> Paging.Cursor.of(it.id())));
    }

    @GET
    @Path("{id}")
    @Needs(Right.READ)
    public ClassTemplate get(@PathParam("id") String id) {
        return ClassTemplate.require(id);
    }
}
