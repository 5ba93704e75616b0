package io.fettle.gateway.api;

import io.fettle.domain.ownership.SaleAdvice;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.CsvTable;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.ListParameters;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.load.Admission;
import io.fettle.gateway.report.OwnerAdvice;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.time.Clock;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When to replace each machine of a class, and what to charge for the maintenance of a new one. */
@Path("/api/v1/classes")
@Needs(Right.READ)
public class ClassReportRoutes {
    private final OwnerAdvice advice;
    private final HeavyWork heavy;
    private final Admission admission;
    private final UriInfo uri;

    ClassReportRoutes(Database database, Clock clock, HeavyWork heavy, Admission admission, UriInfo uri) {
        advice = new OwnerAdvice(database, new CatalogCache(), clock);
        this.heavy = heavy;
        this.admission = admission;
        this.uri = uri;
    }

    @GET
    @Path("{id}/keep-or-sell")
    public Response keepOrSell(
            @PathParam("id") String id,
            @BeanParam SaleParameters given,
            @QueryParam("depot") @Nullable String depot,
            @BeanParam ListParameters part) {
        PageForm asked = given.read(uri, "depot", depot);
        Paging paging = given.wantsCsv() ? Paging.of(null, null) : part.paging();
        OwnerAdvice.ClassSales first = heavy.run(() -> advice.ofClass(id, asked, paging));
        if (!given.wantsCsv()) {
            return Response.ok(first, MediaType.APPLICATION_JSON).build();
        }
        admission.seatDownload();
        StreamingOutput csv = out -> CsvTable.of(SaleAdvice.class)
                .write(
                        out,
                        reader -> Stream.iterate(
                                        Optional.of(first),
                                        Optional::isPresent,
                                        page -> page.map(OwnerAdvice.ClassSales::next)
                                                .map(next -> advice.ofClass(id, asked, Paging.of(next, null))))
                                .forEachOrdered(
                                        page -> page.orElseThrow().items().forEach(reader)));
        return Format.download("keep-or-sell" + Format.naming("class", id), csv);
    }

    @GET
    @Path("{id}/lease-rate")
    public Response leaseRate(@PathParam("id") String id, @BeanParam LeaseParameters given) {
        return given.answer(heavy.run(() -> advice.leaseOfNew(id, given.read(uri))), Format.naming("class", id));
    }
}
