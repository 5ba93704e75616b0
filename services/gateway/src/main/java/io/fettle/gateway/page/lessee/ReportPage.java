package io.fettle.gateway.page.lessee;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.LesseeReports;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Doubts;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.view.LeasedAsset;
import io.fettle.gateway.view.LesseeReport;
import io.fettle.model.InvalidField;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where a lessee reports a meter or a breakdown of a machine that it has on hire. */
@Path("/my-asset")
@Needs(Right.OWN_LEASES)
public class ReportPage {
    public record View(Frame frame, LeasedAsset asset, List<LesseeReports.Reported> reports, PageForm form)
            implements TemplateInstance {}

    private final Pages pages;
    private final LesseeReports reports;

    ReportPage(Pages pages, LesseeReports reports) {
        this.pages = pages;
        this.reports = reports;
    }

    @GET
    public Response show() {
        return pages.show(view(PageForm.EMPTY));
    }

    @POST
    public Response report() {
        return pages.submit(
                form -> {
                    LesseeReports.OwnMachine machine = machine();
                    boolean back = form.name().equals("retract");
                    boolean counts = back
                            ? reports.takeBack(machine, form.value("event"))
                            : reports.take(machine, form.value("nonce"), reportIn(form, machine));
                    return pages.goTo(
                            "/my-asset?id=" + Shown.url(machine.shown().id()),
                            !counts
                                    ? "It is sent, and shows here in a moment."
                                    : back ? "Your report is taken back." : "The owner has your report.");
                },
                this::view);
    }

    private LesseeReport reportIn(PageForm form, LesseeReports.OwnMachine machine) {
        LesseeReport report = switch (form.name()) {
            case "reading" -> new LesseeReport.MeterReport(form.need("meter", form::number));
            case "breakdown" ->
                new LesseeReport.BreakdownReport(
                        form.needText("description"),
                        !form.isTicked("works"),
                        form.number("meter").orElse(null));
            default -> throw new InvalidField("", "this is not a form of the page");
        };
        List<String> doubts = new ArrayList<>();
        if (report instanceof LesseeReport.BreakdownReport && !reports.has(machine, form.value("nonce"), report)) {
            reports.of(machine).stream()
                    .filter(it -> it.breakdown() != null
                            && Days.between(it.time(), machine.subject().now()) < 1)
                    .findFirst()
                    .ifPresent(it -> doubts.add("You have reported " + Text.quoted(requireNonNull(it.breakdown()))
                            + " already. Send this only if it is another fault."));
        }
        // The owner's own questions tell of the machine's past, which may be another lessee's.
        if (!new Doubts(form, Optional.of(machine.subject()))
                .meter("meter", machine.subject().now())
                .list()
                .isEmpty()) {
            LeasedAsset shown = machine.shown();
            doubts.add("The meter, " + Shown.usage(form.need("meter", form::number), shown.usageUnit())
                    + ", does not follow well from the last reading, "
                    + Shown.usage(requireNonNullElse(shown.meter(), 0.0), shown.usageUnit()) + ".");
        }
        form.confirm(doubts);
        return report;
    }

    private LesseeReports.OwnMachine machine() {
        return reports.machine(pages.visitor(), pages.query().needId("id"));
    }

    private View view(PageForm form) {
        LesseeReports.OwnMachine machine = machine();
        LeasedAsset shown = machine.shown();
        return new View(
                pages.frame(requireNonNullElse(shown.name(), shown.id()), Section.MY_ASSETS),
                shown,
                reports.of(machine),
                form);
    }
}
