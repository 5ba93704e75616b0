package io.fettle.gateway.api;

import io.fettle.domain.ownership.KeepOrSell;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.CsvTable;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.http.QueryNames;
import io.fettle.gateway.report.MachineRecord;
import io.fettle.gateway.report.OwnerAdvice;
import io.fettle.gateway.report.Reports;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An owner's questions about one machine. */
@Path("/api/v1/assets")
@Needs(Right.READ)
public class AssetReportRoutes {
    private final Reports reports;
    private final OwnerAdvice advice;
    private final HeavyWork heavy;
    private final UriInfo uri;

    AssetReportRoutes(Database database, Clock clock, HeavyWork heavy, UriInfo uri) {
        var classes = new CatalogCache();
        reports = new Reports(database, classes, clock);
        advice = new OwnerAdvice(database, classes, clock);
        this.heavy = heavy;
        this.uri = uri;
    }

    @GET
    @Path("{id}/service-record")
    public Response serviceRecord(
            @PathParam("id") String id,
            @QueryParam("from") @Nullable String from,
            @QueryParam("to") @Nullable String to,
            @QueryParam("format") @Nullable String format,
            @HeaderParam("Accept") @Nullable String accept) {
        QueryNames.requireKnown(uri, List.of("from", "to"));
        MachineRecord record = heavy.run(
                () -> reports.recordOf(id, PageForm.EMPTY.orElse("from", from).orElse("to", to)));
        return Format.of(format, accept) == Format.CSV
                ? CsvTable.of(MachineRecord.RecordLine.class)
                        .download("service-record" + Format.naming("asset", id), record.items())
                : Response.ok(record, MediaType.APPLICATION_JSON).build();
    }

    @GET
    @Path("{id}/keep-or-sell")
    public Response keepOrSell(
            @PathParam("id") String id,
            @BeanParam SaleParameters given,
            @QueryParam("ageYears") @Nullable String ageYears) {
        PageForm asked = given.read(uri, "ageYears", ageYears);
        KeepOrSell answer = heavy.run(() -> advice.ofAsset(id, asked));
        return given.wantsCsv()
                ? CsvTable.of(KeepOrSell.SaleYear.class)
                        .download("keep-or-sell" + Format.naming("asset", id), answer.years())
                : Response.ok(answer, MediaType.APPLICATION_JSON).build();
    }

    @GET
    @Path("{id}/lease-rate")
    public Response leaseRate(@PathParam("id") String id, @BeanParam LeaseParameters given) {
        return given.answer(heavy.run(() -> advice.leaseOfAsset(id, given.read(uri))), Format.naming("asset", id));
    }
}
