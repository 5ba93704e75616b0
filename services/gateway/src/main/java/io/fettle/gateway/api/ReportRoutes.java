package io.fettle.gateway.api;

import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.http.QueryNames;
import io.fettle.gateway.load.Admission;
import io.fettle.gateway.report.ReportKind;
import io.fettle.gateway.report.Reports;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.fleet.ReportScope;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.time.Clock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The owner's reports, as JSON a page at a time, or as CSV with every row. */
@Path("/api/v1/reports")
@Needs(Right.READ)
public class ReportRoutes {
    /** What every report on a fleet takes. */
    public record ReportParameters(
            @QueryParam("from") @Nullable String from,
            @QueryParam("to") @Nullable String to,
            @QueryParam("class") @Nullable String classId,
            @QueryParam("depot") @Nullable String depot,
            @QueryParam("table") @Nullable String table,
            @QueryParam("cursor") @Nullable String cursor,
            @QueryParam("limit") @Nullable String limit,
            @QueryParam("format") @Nullable String format,
            @HeaderParam("Accept") @Nullable String accept) {}

    private enum Table {
        ITEMS,
        TOTALS
    }

    private final Reports reports;
    private final HeavyWork heavy;
    private final Admission admission;
    private final UriInfo uri;

    ReportRoutes(Database database, Clock clock, HeavyWork heavy, Admission admission, UriInfo uri) {
        reports = new Reports(database, new CatalogCache(), clock);
        this.heavy = heavy;
        this.admission = admission;
        this.uri = uri;
    }

    @GET
    @Path("spend-by-item")
    public Response spendByItem(
            @BeanParam ReportParameters asked,
            @QueryParam("payer") @Nullable String payer,
            @QueryParam("currency") @Nullable String currency) {
        return answerOnCosts(ReportKind.SPEND_BY_ITEM, asked, payer, currency);
    }

    @GET
    @Path("spend-by-asset")
    public Response spendByAsset(
            @BeanParam ReportParameters asked,
            @QueryParam("payer") @Nullable String payer,
            @QueryParam("currency") @Nullable String currency) {
        return answerOnCosts(ReportKind.SPEND_BY_ASSET, asked, payer, currency);
    }

    @GET
    @Path("dearest-jobs")
    public Response dearestJobs(
            @BeanParam ReportParameters asked,
            @QueryParam("payer") @Nullable String payer,
            @QueryParam("currency") @Nullable String currency) {
        return answerOnCosts(ReportKind.DEAREST_JOBS, asked, payer, currency);
    }

    @GET
    @Path("cost-rates")
    public Response costRates(
            @BeanParam ReportParameters asked,
            @QueryParam("payer") @Nullable String payer,
            @QueryParam("currency") @Nullable String currency) {
        return answerOnCosts(ReportKind.COST_RATES, asked, payer, currency);
    }

    @GET
    @Path("repeat-repairs")
    public Response repeatRepairs(@BeanParam ReportParameters asked, @QueryParam("days") @Nullable String days) {
        return answer(ReportKind.REPEAT_REPAIRS, asked, PageForm.EMPTY.orElse("days", days));
    }

    @GET
    @Path("on-time")
    public Response onTime(
            @BeanParam ReportParameters asked, @QueryParam("tolerancePercent") @Nullable String tolerancePercent) {
        return answer(ReportKind.ON_TIME, asked, PageForm.EMPTY.orElse("tolerancePercent", tolerancePercent));
    }

    @GET
    @Path("availability")
    public Response availability(@BeanParam ReportParameters asked) {
        return answer(ReportKind.AVAILABILITY, asked, PageForm.EMPTY);
    }

    private Response answerOnCosts(
            ReportKind<?, ?> kind, ReportParameters given, @Nullable String payer, @Nullable String currency) {
        return answer(kind, given, PageForm.EMPTY.orElse("payer", payer).orElse("currency", currency));
    }

    private Response answer(ReportKind<?, ?> kind, ReportParameters given, PageForm options) {
        QueryNames.requireKnown(
                uri, Stream.concat(kind.filters().stream(), Stream.of("table")).toList());
        PageForm asked = options.orElse("from", given.from())
                .orElse("to", given.to())
                .orElse("class", given.classId())
                .orElse("depot", given.depot());
        boolean totals = given.table() != null && PublicName.parse(Table.class, "table", given.table()) == Table.TOTALS;
        if (Format.of(given.format(), given.accept()) == Format.JSON) {
            Paging paging = Paging.of(given.cursor(), given.limit());
            return Response.ok(heavy.run(() -> reports.page(kind, asked, paging)), MediaType.APPLICATION_JSON)
                    .build();
        }
        ReportScope scope = reports.check(kind, asked);
        String name = kind.name()
                + (totals ? "-totals" : "")
                + Format.naming("from", scope.first().toString())
                + Format.naming("to", scope.last().toString())
                + Format.naming("class", scope.scope().classId())
                + Format.naming("depot", scope.scope().depot());
        admission.seatDownload();
        return Format.download(name, (StreamingOutput) out -> reports.write(kind, asked, totals, out));
    }
}
