package io.fettle.gateway.page.asset;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Assets;
import io.fettle.gateway.assets.Subjects;
import io.fettle.gateway.assets.TypedEvents;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Doubts;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.page.workshop.JobCard;
import io.fettle.gateway.view.AssetView;
import io.fettle.gateway.view.FaultView;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.Classes;
import io.fettle.store.order.OrderQueries;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An asset as a mechanic needs it: its meter, its live orders, and forms for what is found. It shows no plan and no cost. */
@Path("/machine")
@Needs(Right.WORK)
public class MachinePage {
    private static final int MOST_ORDERS = 50;

    /** A repair is recorded on its order. */
    private static final List<Choice> JOBS = List.of(
            new Choice("other", "Other work"), new Choice("pm", "Service"), new Choice("replacement", "Replacement"));

    /** @param items empty where it has none */
    public record View(
            Frame frame,
            String id,
            AssetView.Tracked asset,
            @Nullable List<FaultView> faults,
            AssetClass owner,
            List<JobCard> cards,
            PageForm form,
            List<Choice> items,
            List<Choice> causes,
            List<Choice> kinds)
            implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final TypedEvents typed;
    private final Subjects subjects;
    private final Assets assets;
    private final Classes classes;

    MachinePage(Pages pages, Database database, TypedEvents typed, Subjects subjects, Assets assets, Classes classes) {
        this.classes = classes;
        this.assets = assets;
        this.pages = pages;
        this.database = database;
        this.typed = typed;
        this.subjects = subjects;
    }

    @GET
    public Response show() {
        return pages.show(view(PageForm.EMPTY));
    }

    @POST
    public Response record() {
        return pages.submit(
                form -> {
                    if (!Set.of("reading", "failure", "service").contains(form.name())) {
                        throw new InvalidField("", "this is not a form of the page");
                    }
                    PlanningSubject machine = machine();
                    String id = machine.asset().id();
                    List<Event> events =
                            new EventForms(form, machine.spec().zone(), pages.now()).eventsFor(id, database);
                    new Doubts(form, Optional.of(machine))
                            .meter("meter", pages.now())
                            .number("cost")
                            .confirm();
                    typed.record(events);
                    return pages.goTo("/machine?id=" + Shown.url(id), "Recorded.");
                },
                this::view);
    }

    private PlanningSubject machine() {
        String id = pages.query().needId("id");
        return subjects.find(id).orElseThrow(() -> new NotFound("There is no machine " + Text.quoted(id) + "."));
    }

    private View view(PageForm form) {
        PlanningSubject machine = machine();
        String id = machine.asset().id();
        List<Choice> items = machine.asset().others().items().stream()
                .map(it -> new Choice(it.id(), it.clock().label()))
                .toList();
        AssetView asset = assets.get(id);
        return new View(
                pages.frame(requireNonNullElse(machine.asset().name(), id), Section.TODAY)
                        .liveAt("/machine?id=" + Shown.url(id)),
                id,
                requireNonNull(asset.tracked()),
                asset.faults(),
                classes.catalog().get(machine.asset().classId()),
                JobCard.of(database.transaction(sql -> new OrderQueries(sql).liveFor(id, MOST_ORDERS))),
                form,
                items.isEmpty() ? items : Choice.after("The machine as a whole", items),
                Choice.of(EventData.FailureCause.values()),
                JOBS);
    }
}
