package io.fettle.gateway.api;

import io.fettle.domain.ownership.SaleAdvice;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.CsvTable;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.report.OwnerAdvice;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** When to replace each machine of a class, and what to charge for the maintenance of a new one. */
@Path("/api/v1/classes")
@Needs(Right.READ)
public class ClassReportRoutes {
    private final OwnerAdvice advice;
    private final HeavyWork heavy;
    private final UriInfo uri;
    private final Lists lists;

    ClassReportRoutes(Database database, Clock clock, HeavyWork heavy, UriInfo uri, Lists lists) {
        this.lists = lists;
        advice = new OwnerAdvice(database, new CatalogCache(), clock);
        this.heavy = heavy;
        this.uri = uri;
    }

    @GET
    @Path("{id}/keep-or-sell")
    public Response keepOrSell(
            @PathParam("id") String id,
            @BeanParam SaleParameters given,
            @QueryParam("depot") @Nullable String depot,
            @QueryParam("cursor") @Nullable String cursor,
            @QueryParam("limit") @Nullable String limit) {
        PageForm asked = given.read(uri, "depot", depot);
        if (!given.wantsCsv()) {
            Paging paging = Paging.of(cursor, limit);
            return Response.ok(heavy.run(() -> advice.ofClass(id, asked, paging)), MediaType.APPLICATION_JSON)
                    .build();
        }
        return lists.download("keep-or-sell" + Format.naming("class", id), CsvTable.of(SaleAdvice.class), paging -> {
            // The later pages have the turn of a download.
            OwnerAdvice.ClassSales page = paging.after() == null
                    ? heavy.run(() -> advice.ofClass(id, asked, Paging.of(null, null)))
                    : advice.ofClass(id, asked, paging);
            return new Page<>(page.items(), page.next());
        });
    }

    @GET
    @Path("{id}/lease-rate")
    public Response leaseRate(@PathParam("id") String id, @BeanParam LeaseParameters given) {
        return given.answer(heavy.run(() -> advice.leaseOfNew(id, given.read(uri))), Format.naming("class", id));
    }
}
