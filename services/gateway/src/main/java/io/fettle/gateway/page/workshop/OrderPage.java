package io.fettle.gateway.page.workshop;

import io.fettle.common.refusal.NotFound;
import io.fettle.domain.order.OrderEdit;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.Stamp;
import io.fettle.domain.order.TaskTicks;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.platform.database.Database;
import io.fettle.store.access.Users;
import io.fettle.store.depot.DepotTable;
import io.fettle.store.order.OrderCommands;
import io.fettle.store.order.OrderQueries;
import io.quarkus.qute.TemplateExtension;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

@Path("/order")
public class OrderPage {
    /** @param zone the depot's, or where it has none the class's */
    public record View(
            Frame frame,
            WorkOrder order,
            ZoneId zone,
            List<WorkOrder> history,
            PageForm form,
            PageForm details,
            PageForm completion,
            PageForm report,
            List<Choice> mechanics,
            List<Choice> payers)
            implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final OrderCommands commands;
    private final StepChecks checks;
    private final Users users;

    OrderPage(Pages pages, Database database, StepChecks checks, Users users, Clock clock) {
        this.checks = checks;
        this.users = users;
        this.pages = pages;
        this.database = database;
        commands = new OrderCommands(database, clock);
    }

    @TemplateExtension
    static boolean ticks(Frame frame, WorkOrder.Status status) {
        return frame.works() && status != WorkOrder.Status.CANCELLED;
    }

    /** Whether a task's box is ticked: as it was sent, or else as it is stored. */
    @TemplateExtension
    static boolean shows(PageForm typed, WorkOrder order, String task, String key) {
        return typed.value("task-" + key).equals(task)
                ? typed.isTicked("tick-" + key)
                : order.handling().hasTicked(task);
    }

    @GET
    @Needs(Right.READ_WORK)
    public Response show() {
        return pages.show(view(PageForm.EMPTY));
    }

    @POST
    @Needs(Right.WORK)
    public Response take() {
        UUID id = id();
        return pages.submit(form -> submit(id, form), this::view);
    }

    private Response submit(UUID id, PageForm form) {
        WorkOrder order =
                database.transaction(sql -> new OrderQueries(sql).find(id)).orElseThrow(() -> unknown(id));
        if (form.isTicked("onlyTicks")) {
            saveTicks(form, order);
            return pages.show(view(form, StepForms.ONLY_TICKS));
        }
        OrderStep step = stepOf(form, order);
        checks.check(step, List.of(order), form, pages.visitor());
        String account = pages.visitor().account();
        // A report that was kept through a cancellation counts once the order is reopened, whoever does that.
        if (form.isTicked("reopen")
                && order.status() == WorkOrder.Status.CANCELLED
                && pages.visitor().plans()) {
            // Whatever is wrong with the report must show before the order is reopened.
            step.applyTo(order, new OrderStep.Setting(account, Optional.empty(), pages.now()));
            commands.take(new OrderCommands.Request(
                    id, new OrderStep.Reopen("The work was done all the same.", null), account, Optional.empty()));
        }
        OrderCommands.Outcome outcome = form.isTicked("reopen") || step instanceof TaskTicks
                ? commands.take(new OrderCommands.Request(id, step, account, Optional.empty()))
                : take(id, step, form.need("revision", form::whole));
        if (outcome instanceof OrderCommands.Taken taken) {
            if (step instanceof OrderStep.Complete) {
                saveTicks(form, order);
            }
            return pages.goTo(
                    "/order?id=" + id,
                    step instanceof TaskTicks
                            ? taken.order().stamp().note()
                            : "The order is " + Shown.key(taken.order().stamp().change()) + ".");
        }
        String why = !step.isAllowedFrom(order.status())
                ? "That cannot be done, since the order is "
                        + Shown.key(order.status()).replace('-', ' ') + "."
                : "Someone changed this order meanwhile. Look it over, and send the form again.";
        return pages.show(409, view(form.refused(why)));
    }

    private void saveTicks(PageForm form, WorkOrder order) {
        StepForms.saveTicks(form, order.id(), commands, pages.visitor().account());
    }

    private OrderStep stepOf(PageForm form, WorkOrder order) {
        ZoneId zone = zoneOf(order);
        if (form.name().equals("complete") || form.name().equals("amend")) {
            boolean amends = form.name().equals("amend") && order.status() == WorkOrder.Status.DONE;
            WorkOrder stored = amends ? commands.reported(order) : order;
            OrderStep step = form.name().equals("amend")
                    ? ReportForm.amendment(form, stored, zone)
                    : ReportForm.completion(form, zone);
            ReportForm.confirm(
                    form,
                    amends ? ReportForm.filledFrom("amend", stored, zone) : PageForm.EMPTY,
                    order,
                    checks.machineOf(order),
                    form.time("doneAt", zone).orElse(pages.now()));
            return step;
        }
        return switch (form.name()) {
            case "edit" -> DetailsForm.edit(form, zone);
            case "tick" -> StepForms.ticks(form, order.id());
            default -> StepForms.step(form);
        };
    }

    /** Tries again if Fettle has moved the order even between the look at its revisions and the step. */
    private OrderCommands.Outcome take(UUID id, OrderStep step, long seen) {
        List<Long> harmless = unchangedSince(seen, step);
        while (true) {
            OrderCommands.Outcome outcome = commands.take(
                    new OrderCommands.Request(id, step, pages.visitor().account(), Optional.of(harmless)));
            if (outcome instanceof OrderCommands.Taken) {
                return outcome;
            }
            List<Long> tried = harmless;
            harmless = unchangedSince(seen, step);
            if (harmless.equals(tried)) {
                return outcome;
            }
        }
    }

    /** The revision that was seen, and those by which Fettle alone has moved the order since. Only a person's step is a clash, and a change of details only for another. */
    private List<Long> unchangedSince(long seen, OrderStep step) {
        List<WorkOrder> later =
                database.transaction(sql -> new OrderQueries(sql).revisionsAfter(id(), seen, Integer.MAX_VALUE));
        return Stream.concat(
                        Stream.of(seen),
                        later.stream()
                                .takeWhile(it -> it.stamp().changedBy().equals(Stamp.FETTLE)
                                        || (it.stamp().change() == Stamp.Change.EDITED && !(step instanceof OrderEdit)))
                                .map(WorkOrder::revision))
                .toList();
    }

    private UUID id() {
        return pages.query().need("id", UUID.class);
    }

    private View view(PageForm form) {
        return view(form, "");
    }

    private View view(PageForm form, String notice) {
        UUID id = id();
        List<WorkOrder> history = database.transaction(sql -> new OrderQueries(sql).latestRevisions(id, 50));
        WorkOrder order = history.stream().findFirst().orElseThrow(() -> unknown(id));
        ZoneId zone = zoneOf(order);
        return new View(
                pages.frame(
                                Shown.title(order) + " for "
                                        + Objects.requireNonNullElse(
                                                order.brief().assetName(), order.assetId()),
                                Section.WORKSHOP)
                        .liveAt("/order?id=" + id)
                        .noting(notice),
                order,
                zone,
                history,
                form,
                form.name().equals("edit") ? form : DetailsForm.filledFrom(order, zone),
                form.name().equals("complete")
                        ? form
                        : history.stream()
                                .filter(it -> it.work().report() != null)
                                .findFirst()
                                .map(it -> ReportForm.filledFrom("complete", it, zone)
                                        .with("doneAt", ""))
                                .orElse(form.named("complete")),
                form.name().equals("amend") || order.status() != WorkOrder.Status.DONE
                        ? form.named("amend")
                        : ReportForm.filledFrom("amend", commands.reported(order), zone),
                DetailsForm.mechanics(users, order.handling().mechanic()),
                StepForms.PAYERS);
    }

    private ZoneId zoneOf(WorkOrder order) {
        return database.transaction(sql -> DepotTable.zoneOf(sql, order));
    }

    private static NotFound unknown(UUID id) {
        return new NotFound("There is no work order " + id + ".");
    }
}
