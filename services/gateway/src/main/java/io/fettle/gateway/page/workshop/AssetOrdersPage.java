package io.fettle.gateway.page.workshop;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.assets.Subjects;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.store.access.Users;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.depot.DepotTable;
import io.fettle.store.order.HandOrders;
import io.fettle.store.order.OrderQueries;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** All the orders that an asset has had, and the form that raises one by hand. */
@Path("/orders")
public class AssetOrdersPage {
    /** @param items empty where the asset has none */
    public record View(
            Frame frame,
            String assetId,
            Page<WorkOrder> orders,
            ZoneId zone,
            PageForm form,
            List<Choice> items,
            List<Choice> mechanics)
            implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final Assets assets;
    private final Subjects subjects;
    private final Users users;
    private final HandOrders byHand;

    AssetOrdersPage(Pages pages, Database database, Assets assets, Subjects subjects, Users users, Clock clock) {
        this.pages = pages;
        this.database = database;
        this.assets = assets;
        this.subjects = subjects;
        this.users = users;
        byHand = new HandOrders(database, new CatalogCache(), clock);
    }

    @GET
    @Needs(Right.READ_WORK)
    public Response show() {
        return pages.show(view(PageForm.EMPTY));
    }

    /** A form that is sent twice raises one order. */
    @POST
    @Needs(Right.PLAN)
    public Response raise() {
        return pages.submit(
                form -> {
                    WorkOrder order = byHand.raise(
                            DetailsForm.request(form, assetId(), zoneOf(machine())),
                            pages.visitor().account(),
                            Optional.of(assetId() + form.asSent()));
                    return pages.goTo("/order?id=" + order.id(), "The order is raised.");
                },
                this::view);
    }

    private String assetId() {
        return pages.query().needId("asset");
    }

    private Optional<PlanningSubject> machine() {
        return subjects.find(assetId());
    }

    /** That of its orders' pages. */
    private ZoneId zoneOf(Optional<PlanningSubject> machine) {
        return machine.map(it -> it.asset().depot())
                .flatMap(id -> database.transaction(sql -> DepotTable.find(sql, id)))
                .map(DepotSpec::zone)
                .or(() -> machine.map(it -> it.spec().zone()))
                .orElse(ZoneId.of("UTC"));
    }

    private View view(PageForm form) {
        String id = assetId();
        assets.requireHeardOf(id);
        Optional<PlanningSubject> machine = machine();
        List<Choice> items = machine.stream()
                .flatMap(it -> it.asset().others().items().stream())
                .map(it -> new Choice(it.id(), it.clock().label()))
                .toList();
        return new View(
                pages.frame("Orders of " + machine.map(it -> it.asset().name()).orElse(id), Section.WORKSHOP),
                id,
                database.transaction(sql -> new OrderQueries(sql).allFor(id, pages.paging())),
                zoneOf(machine),
                form.named("raise"),
                items.isEmpty() ? items : Choice.after("None: it restarts no clock", items),
                DetailsForm.mechanics(users, null));
    }
}
