package io.fettle.gateway.page.workshop;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.refusal.Conflict;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.event.Payer;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.VisitCompletion;
import io.fettle.domain.order.Work;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Doubts;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.model.Require;
import io.fettle.platform.database.Database;
import io.fettle.store.access.Users;
import io.fettle.store.catalog.Classes;
import io.fettle.store.depot.DepotTable;
import io.fettle.store.order.OrderCommands;
import io.fettle.store.order.OrderQueries;
import io.fettle.store.order.VisitCommands;
import io.quarkus.qute.TemplateExtension;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One job card, and one completion, for all the jobs of a stop. */
@Path("/visit")
public class VisitPage {
    /**
     * What a visit costs at its class's prices.
     *
     * @param unpriced how many of its jobs have none
     */
    public record Expected(double cost, long unpriced) {
        static Expected of(WorkshopVisit visit, AssetClass owner) {
            List<Optional<Double>> prices = visit.orders().stream()
                    .map(it -> owner.priceOf(it.brief().item(), it.kind()))
                    .toList();
            return new Expected(
                    prices.stream()
                            .flatMap(Optional::stream)
                            .reduce(owner.spec().visitPrice(), Double::sum),
                    prices.stream().filter(Optional::isEmpty).count());
        }
    }

    /** @param spec that of the asset's class */
    public record View(
            Frame frame,
            WorkshopVisit visit,
            WorkOrder lead,
            Expected expected,
            List<WorkOrder> leftOut,
            ClassSpec spec,
            ZoneId zone,
            PageForm form,
            PageForm details,
            List<Choice> mechanics,
            List<Choice> payers)
            implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final Classes classes;
    private final VisitCommands commands;
    private final OrderCommands orders;
    private final StepChecks checks;
    private final Users users;

    VisitPage(Pages pages, Database database, Classes classes, StepChecks checks, Users users, Clock clock) {
        this.checks = checks;
        this.users = users;
        orders = new OrderCommands(database, clock);
        this.pages = pages;
        this.database = database;
        this.classes = classes;
        commands = new VisitCommands(database, clock);
    }

    /** Tells one set of jobs still to be done from another, so that a form completes no job that it did not show. */
    @TemplateExtension
    static String jobsShown(WorkshopVisit visit) {
        return Integer.toHexString(visit.orders().stream()
                .filter(it -> it.status().isLive())
                .map(WorkOrder::id)
                .toList()
                .hashCode());
    }

    @TemplateExtension
    static List<Choice> outcomes(WorkOrder order) {
        var failed = new Choice("failed", "Did not pass: raise a repair");
        return Stream.of(new Choice("", "Done"), failed, new Choice("left-out", "Left out: plan it again"))
                .filter(it -> order.kind() == JobKind.PM || !it.equals(failed))
                .toList();
    }

    @TemplateExtension
    static boolean hasTasks(WorkshopVisit visit) {
        return visit.orders().stream().anyMatch(it -> !it.brief().tasks().isEmpty());
    }

    @GET
    @Needs(Right.READ_WORK)
    public Response show() {
        return pages.show(view(PageForm.EMPTY));
    }

    @POST
    @Needs(Right.WORK)
    public Response take() {
        return pages.submit(this::submit, this::view);
    }

    private Response submit(PageForm form) {
        WorkshopVisit seen = commands.require(id());
        String account = pages.visitor().account();
        if (form.isTicked("onlyTicks") || form.name().equals("tick")) {
            saveTicks(form, seen);
            return form.name().equals("tick")
                    ? pages.goTo("/visit?id=" + seen.id(), "The ticks are saved.")
                    : pages.show(view(form, StepForms.ONLY_TICKS));
        }
        if (!seen.status().isLive()) {
            throw new Conflict("The visit is " + Shown.key(seen.status()) + " already.");
        }
        if (!form.value("shown").equals(jobsShown(seen))) {
            throw new Conflict(
                    "The jobs of this visit have changed meanwhile. Look them over, and send the form again.");
        }
        WorkshopVisit after;
        if (form.name().equals("complete")) {
            VisitCompletion report = completion(form, seen);
            confirm(form, seen, requireNonNullElse(report.doneAt(), pages.now()));
            after = commands.complete(seen.id(), report, account);
            saveTicks(form, seen);
        } else {
            OrderStep step = form.name().equals("edit")
                    ? DetailsForm.edit(form, zoneOf(seen.orders().get(0)))
                    : StepForms.step(form);
            checks.check(step, seen.orders(), form, pages.visitor());
            after = commands.take(seen.id(), step, account);
        }
        return pages.goTo(
                "/visit?id=" + seen.id(),
                "The visit is "
                        + Shown.key(WorkshopVisit.leadOf(after.orders()).stamp().change()) + ".");
    }

    private void saveTicks(PageForm form, WorkshopVisit visit) {
        visit.orders()
                .forEach(it -> StepForms.saveTicks(
                        form, it.id(), orders, pages.visitor().account()));
    }

    private void confirm(PageForm form, WorkshopVisit visit, Instant doneAt) {
        WorkOrder lead = WorkshopVisit.leadOf(visit.orders());
        Expected expected = Expected.of(visit, classes.require(lead.brief().classId()));
        Doubts doubts = new Doubts(form, checks.machineOf(lead))
                .meter("meter", doneAt)
                .otherMeters("meter-", doneAt)
                .cost("cost", Optional.of(expected.cost()).filter(it -> expected.unpriced() == 0));
        visit.orders()
                .forEach(it -> doubts.cost(
                                "cost-" + it.id(), it.kind(), it.brief().item())
                        .number("parts-" + it.id())
                        .number("labour-" + it.id()));
        doubts.confirm();
    }

    private static @Nullable Double amount(PageForm form, String field) {
        Double amount = form.number(field).orElse(null);
        Require.notNegative(field, amount);
        return amount;
    }

    private VisitCompletion completion(PageForm form, WorkshopVisit visit) {
        List<VisitCompletion.Job> jobs = visit.orders().stream()
                .filter(it -> it.status().isLive())
                .map(order -> {
                    String outcome = form.value("outcome-" + order.id());

                    return new VisitCompletion.Job(
                            order.brief().item(),
                            outcome.equals("left-out"),
                            outcome.equals("failed") ? false : null,
                            amount(form, "cost-" + order.id()),
                            null,
                            null,
                            amount(form, "parts-" + order.id()),
                            amount(form, "labour-" + order.id()),
                            null);
                })
                .toList();
        if (jobs.size() == visit.orders().size() && jobs.stream().allMatch(it -> Boolean.TRUE.equals(it.leftOut()))) {
            throw new Conflict("Every job is left out. Defer or cancel the visit instead.");
        }
        WorkOrder lead = WorkshopVisit.leadOf(visit.orders());
        return new VisitCompletion(
                form.number("meter").orElse(null),
                specOf(lead).otherMeters().stream()
                        .flatMap(meter -> form.number("meter-" + meter.id()).stream()
                                .map(value -> {
                                    Require.notNegative("meter-" + meter.id(), value);
                                    return new Work.OtherMeter(meter.id(), value);
                                }))
                        .toList(),
                form.number("cost").orElse(null),
                form.text("notes").orElse(null),
                form.time("doneAt", zoneOf(lead)).orElse(null),
                null,
                jobs,
                form.as("payer", Payer.class).orElse(null));
    }

    private View view(PageForm form) {
        return view(form, "");
    }

    private View view(PageForm form, String notice) {
        WorkshopVisit visit = commands.require(id());
        WorkOrder lead = WorkshopVisit.leadOf(visit.orders());
        AssetClass owner = classes.require(lead.brief().classId());
        return new View(
                pages.frame(
                                "Visit of "
                                        + Objects.requireNonNullElse(
                                                lead.brief().assetName(), lead.assetId()),
                                Section.WORKSHOP)
                        .liveAt("/visit?id=" + visit.id())
                        .noting(notice),
                visit,
                lead,
                Expected.of(visit, owner),
                database.transaction(sql -> new OrderQueries(sql).leftOutOf(visit)),
                owner.spec(),
                zoneOf(lead),
                form,
                form.name().equals("edit") ? form : DetailsForm.filledFrom(lead, zoneOf(lead)),
                DetailsForm.mechanics(users, lead.handling().mechanic()),
                StepForms.PAYERS);
    }

    private ClassSpec specOf(WorkOrder order) {
        return classes.require(order.brief().classId()).spec();
    }

    private ZoneId zoneOf(WorkOrder order) {
        return database.transaction(sql -> DepotTable.zoneOf(sql, order));
    }

    private UUID id() {
        return pages.query().need("id", UUID.class);
    }
}
