package io.fettle.gateway.page.reports;

import static java.util.Objects.requireNonNullElse;

import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.report.MachineRecord;
import io.fettle.gateway.report.Reports;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.List;

/** One machine's service record, to print. */
@Path("/asset/record")
public class ServiceRecordPage {
    public record View(
            Frame frame,
            PageForm query,
            MachineRecord record,
            boolean withCosts,
            List<Choice> costChoices,
            String export)
            implements TemplateInstance {}

    private final Pages pages;
    private final HeavyWork heavy;
    private final Reports reports;

    ServiceRecordPage(Pages pages, HeavyWork heavy, Database database, Clock clock) {
        this.pages = pages;
        this.heavy = heavy;
        reports = new Reports(database, new CatalogCache(), clock);
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        PageForm query = pages.query();
        MachineRecord record = heavy.run(() -> reports.recordOf(query.needId("id"), query));
        return pages.show(new View(
                pages.frame(
                        "Service record of " + requireNonNullElse(record.assetName(), record.assetId()), Section.FLEET),
                query,
                record,
                !query.value("costs").equals("hidden"),
                List.of(new Choice("", "Shown"), new Choice("hidden", "Left out")),
                export(record)));
    }

    private static String export(MachineRecord record) {
        return "/api/v1/assets/" + Shown.url(record.assetId()) + "/service-record"
                + PageForm.EMPTY
                        .orElse("from", record.from())
                        .orElse("to", record.to())
                        .with("format", "csv")
                        .query();
    }
}
