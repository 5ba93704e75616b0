package io.fettle.gateway.api;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.hire.LesseeSeverity;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Adviser;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.view.ClassQuotes;
import io.fettle.gateway.view.QuoteRequest;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.ClassView;
import io.fettle.store.catalog.Classes;
import io.fettle.store.history.PastHires;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/classes")
@Produces(MediaType.APPLICATION_JSON)
public class ClassRoutes {
    private final Classes classes;

    private final Adviser adviser;
    private final Database database;
    private final Lists lists;

    ClassRoutes(Classes classes, Adviser adviser, Database database, Lists lists) {
        this.lists = lists;
        this.database = database;
        this.adviser = adviser;
        this.classes = classes;
    }

    @GET
    @Needs(Right.READ)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response list(@BeanParam ListParameters part) {
        return lists.answer(part, ClassView.class, paging -> classes.list(paging));
    }

    @GET
    @Path("{id}")
    @Needs(Right.READ)
    public ClassView get(@PathParam("id") String id) {
        return classes.find(id).orElseThrow(() -> new NotFound("There is no class " + Text.quoted(id) + "."));
    }

    @PUT
    @Path("{id}")
    @Needs(Right.PLAN)
    public ClassView put(@PathParam("id") String id, InputStream body) {
        Text.requireId("id", id);
        ClassSpec spec = Json.read(Body.jsonWithout(body, List.of("id", "version")), ClassSpec.class);
        spec.check();
        return classes.define(id, spec);
    }

    @DELETE
    @Path("{id}")
    @Needs(Right.PLAN)
    public void delete(@PathParam("id") String id) {
        classes.delete(id);
    }

    @GET
    @Path("{id}/lessees")
    @Needs(Right.READ)
    @Produces({MediaType.APPLICATION_JSON, Format.CSV_TYPE})
    public Response lessees(@PathParam("id") String id, @BeanParam ListParameters part) {
        AssetClass assetClass = classes.require(id);
        return lists.answer(
                part,
                LesseeSeverity.class,
                paging -> database.transaction(sql -> new PastHires(sql).page(assetClass, paging)));
    }

    @POST
    @Path("{id}/quotes")
    @Needs(value = Right.READ, audited = false)
    public ClassQuotes quote(
            @PathParam("id") String id, @QueryParam("depot") @Nullable String depot, InputStream body) {
        Text.requireId("depot", depot);
        return adviser.quoteClass(get(id).id(), depot, Json.read(Body.json(body), QuoteRequest.class));
    }
}
