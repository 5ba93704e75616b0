package io.fettle.gateway.page.reports;

import io.fettle.common.text.Figures;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Overview;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.report.CostRates;
import io.fettle.gateway.report.DearestJobs;
import io.fettle.gateway.report.FleetAvailability;
import io.fettle.gateway.report.FleetReport;
import io.fettle.gateway.report.OnTime;
import io.fettle.gateway.report.RepeatRepairs;
import io.fettle.gateway.report.ReportKind;
import io.fettle.gateway.report.Reports;
import io.fettle.gateway.report.SpendByAsset;
import io.fettle.gateway.report.SpendByItem;
import io.fettle.gateway.report.SpendTotal;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.fleet.ReportScope;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** A page for each report on a fleet. */
@Path("/reports")
@Needs(Right.READ)
public class FleetReportPages {
    public record ByItem(
            Frame frame, ReportControls controls, List<SpendTotal> totals, List<SpendByItem.ItemSpend> rows)
            implements TemplateInstance {}

    public record ByAsset(
            Frame frame, ReportControls controls, List<SpendTotal> totals, List<SpendByAsset.AssetSpend> rows)
            implements TemplateInstance {}

    public record Dearest(
            Frame frame,
            ReportControls controls,
            List<DearestJobs.Concentration> totals,
            List<DearestJobs.DearJob> rows)
            implements TemplateInstance {}

    public record Rates(
            Frame frame, ReportControls controls, List<CostRates.ClassRate> totals, List<CostRates.AssetRate> rows)
            implements TemplateInstance {}

    public record Repeats(
            Frame frame,
            ReportControls controls,
            List<RepeatRepairs.ItemRepeats> totals,
            List<RepeatRepairs.Comeback> rows)
            implements TemplateInstance {}

    public record Punctuality(
            Frame frame, ReportControls controls, List<OnTime.ItemPunctuality> totals, List<OnTime.LateService> rows)
            implements TemplateInstance {}

    public record Uptimes(
            Frame frame,
            ReportControls controls,
            List<FleetAvailability.ClassUptime> totals,
            List<FleetAvailability.AssetUptime> rows)
            implements TemplateInstance {}

    private interface Template<T, R> {
        TemplateInstance of(Frame frame, ReportControls controls, List<T> totals, List<R> rows);
    }

    private final Pages pages;
    private final Overview overview;
    private final HeavyWork heavy;
    private final Reports reports;

    FleetReportPages(Pages pages, Overview overview, HeavyWork heavy, Database database, Clock clock) {
        this.pages = pages;
        this.overview = overview;
        this.heavy = heavy;
        reports = new Reports(database, new CatalogCache(), clock);
    }

    @GET
    public Response first() {
        return byItem();
    }

    @GET
    @Path("spend-by-item")
    public Response byItem() {
        return show(ReportKind.SPEND_BY_ITEM, ByItem::new);
    }

    @GET
    @Path("spend-by-asset")
    public Response byAsset() {
        return show(ReportKind.SPEND_BY_ASSET, ByAsset::new);
    }

    @GET
    @Path("dearest-jobs")
    public Response dearest() {
        return show(ReportKind.DEAREST_JOBS, Dearest::new);
    }

    @GET
    @Path("cost-rates")
    public Response rates() {
        return show(ReportKind.COST_RATES, Rates::new);
    }

    @GET
    @Path("repeat-repairs")
    public Response repeats() {
        return show(ReportKind.REPEAT_REPAIRS, Repeats::new);
    }

    @GET
    @Path("on-time")
    public Response punctuality() {
        return show(ReportKind.ON_TIME, Punctuality::new);
    }

    @GET
    @Path("availability")
    public Response uptimes() {
        return show(ReportKind.AVAILABILITY, Uptimes::new);
    }

    private <T extends Record, R extends Record> Response show(ReportKind<T, R> kind, Template<T, R> template) {
        PageForm asked = PageForm.EMPTY.with(kind.filters().stream()
                .collect(Collectors.toMap(
                        it -> it, it -> pages.query().value(it), (one, same) -> one, LinkedHashMap::new)));
        Frame frame = pages.frame(kind.title(), Section.REPORTS);
        try {
            ReportScope scope = reports.check(kind, asked);
            FleetReport<T, R> report = heavy.run(() -> reports.page(kind, asked, pages.paging()));
            PageForm used = withDefaults(asked).with("from", report.from()).with("to", report.to());
            String recorded = reports.recorded(scope)
                    .filter(it ->
                            it.first().isBefore(scope.first()) || it.last().isAfter(scope.last()))
                    .map(it -> used.with("from", it.first().toString())
                            .with("to", it.last().toString())
                            .query())
                    .orElse("");
            String next = report.next() == null
                    ? ""
                    : used.with("cursor", report.next()).query();
            return pages.show(template.of(
                    frame,
                    new ReportControls(
                            kind, used, overview.filters(), currencies(scope), report.notes(), recorded, next),
                    report.totals(),
                    report.items()));
        } catch (InvalidField invalid) {
            return pages.show(
                    400,
                    template.of(
                            frame,
                            new ReportControls(
                                    kind, asked.refused(invalid), overview.filters(), List.of(), List.of(), "", ""),
                            List.of(),
                            List.of()));
        }
    }

    private static PageForm withDefaults(PageForm asked) {
        return asked.has("days")
                ? asked.with("days", Integer.toString(RepeatRepairs.days(asked)))
                : asked.has("tolerancePercent")
                        ? asked.with("tolerancePercent", Figures.plain(OnTime.tolerancePercent(asked)))
                        : asked;
    }

    private static List<Choice> currencies(ReportScope scope) {
        List<String> all = scope.catalog().classes().values().stream()
                .map(it -> it.spec().currency())
                .distinct()
                .sorted()
                .toList();
        return all.size() > 1 ? Choice.after("Each apart", Choice.of(all)) : List.of();
    }
}
