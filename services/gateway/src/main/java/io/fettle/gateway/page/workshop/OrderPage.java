package io.fettle.gateway.page.workshop;

import io.fettle.common.refusal.NotFound;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.Stamp;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.platform.database.Database;
import io.fettle.store.depot.DepotTable;
import io.fettle.store.order.OrderCommands;
import io.fettle.store.order.OrderQueries;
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
    public record View(Frame frame, WorkOrder order, ZoneId zone, List<WorkOrder> history, PageForm form)
            implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final OrderCommands commands;

    OrderPage(Pages pages, Database database, Clock clock) {
        this.pages = pages;
        this.database = database;
        commands = new OrderCommands(database, clock);
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        return pages.show(view(PageForm.EMPTY));
    }

    @POST
    @Needs(Right.PLAN)
    public Response take() {
        UUID id = id();
        return pages.submit(form -> submit(id, form), this::view);
    }

    private Response submit(UUID id, PageForm form) {
        OrderCommands.Outcome outcome = take(id, StepForms.step(form), form.need("revision", form::whole));
        if (outcome instanceof OrderCommands.Taken taken) {
            return pages.goTo(
                    "/order?id=" + id,
                    "The order is " + Shown.key(taken.order().stamp().change()) + ".");
        }
        String why = outcome instanceof OrderCommands.NotAllowed refused
                ? "That cannot be done, since the order is "
                        + Shown.key(refused.order().status()).replace('-', ' ') + "."
                : "Someone changed this order meanwhile. Look it over, and send the form again.";
        return pages.show(409, view(form.refused(why)));
    }

    /** Tries again if Fettle has moved the order even between the look at its revisions and the step. */
    private OrderCommands.Outcome take(UUID id, OrderStep step, long seen) {
        List<Long> harmless = unchangedSince(seen);
        while (true) {
            OrderCommands.Outcome outcome = commands.take(
                    new OrderCommands.Request(id, step, pages.visitor().account(), Optional.of(harmless)));
            if (outcome instanceof OrderCommands.Taken) {
                return outcome;
            }
            List<Long> tried = harmless;
            harmless = unchangedSince(seen);
            if (harmless.equals(tried)) {
                return outcome;
            }
        }
    }

    /** The revision that was seen, and those by which Fettle alone has moved the order since. Only a person's edit is a clash. */
    private List<Long> unchangedSince(long seen) {
        List<WorkOrder> later =
                database.transaction(sql -> new OrderQueries(sql).revisionsAfter(id(), seen, Integer.MAX_VALUE));
        return Stream.concat(
                        Stream.of(seen),
                        later.stream()
                                .takeWhile(it -> it.stamp().changedBy().equals(Stamp.FETTLE))
                                .map(WorkOrder::revision))
                .toList();
    }

    private UUID id() {
        return pages.query().need("id", UUID.class);
    }

    private View view(PageForm form) {
        UUID id = id();
        List<WorkOrder> history = database.transaction(sql -> new OrderQueries(sql).latestRevisions(id, 50));
        WorkOrder order =
                history.stream().findFirst().orElseThrow(() -> new NotFound("There is no work order " + id + "."));
        ZoneId zone = database.transaction(sql -> DepotTable.zoneOf(sql, order));
        return new View(
                pages.frame(
                                Shown.title(order) + " for "
                                        + Objects.requireNonNullElse(
                                                order.brief().assetName(), order.assetId()),
                                Section.WORKSHOP)
                        .liveAt("/order?id=" + id),
                order,
                zone,
                history,
                form);
    }
}
