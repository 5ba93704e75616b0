package io.fettle.gateway.page.hires;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Stoppages;
import io.fettle.domain.event.Event;
import io.fettle.domain.hire.Availability;
import io.fettle.domain.hire.Rental;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.TypedEvents;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Overview;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.model.InvalidField;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A machine at the desk: whether it may go out, its hires, and the forms that book it or hold it. */
@Path("/hires")
public class MachineHiresPage {
    private static final int OPEN_SHOWN = 200;
    private static final int PAST_SHOWN = 25;

    /** @param older the time that the next part of the past hires ends at; empty if there is none */
    public record Details(
            DeskMachine machine,
            List<HireRow> open,
            int later,
            List<HireRow> past,
            String older,
            List<Choice> lessees,
            PageForm form) {
        public boolean canRelease() {
            return HoldForms.canRelease(machine);
        }

        public boolean isHeld() {
            return machine.availability().has(Availability.Kind.HELD);
        }

        public PageForm hold() {
            return form.named("hold")
                    .orElse(
                            "reason",
                            Optional.ofNullable(machine.subject()
                                            .asset()
                                            .stoppages()
                                            .held())
                                    .map(Stoppages.Held::reason)
                                    .orElse(null));
        }
    }

    public record View(Frame frame, Details page) implements TemplateInstance {}

    private final Pages pages;
    private final Desk desk;
    private final Overview overview;

    MachineHiresPage(Pages pages, Desk desk, Overview overview) {
        this.pages = pages;
        this.desk = desk;
        this.overview = overview;
    }

    /** A link can fill a form in, as a quote does for its booking. */
    @GET
    @Needs(Right.READ)
    public Response show() {
        return pages.show(view(pages.query()));
    }

    @POST
    @Needs(Right.PLAN)
    public Response change() {
        return pages.submit(
                form -> {
                    DeskMachine machine = desk.machine(pages.query().needId("asset"));
                    String id = TypedEvents.idOf(machine.id(), form);
                    if (desk.hasRecorded(id)) {
                        return pages.goTo(machine.address(), "That was recorded already.");
                    }
                    Desk.Outcome outcome = desk.record(
                            id,
                            switch (form.name()) {
                                case "booking" -> new BookingForm(desk, machine, form).book();
                                case "hold" -> new HoldForms(machine, form).hold();
                                case "release" -> new HoldForms(machine, form).release();
                                default -> throw new InvalidField("", "this is not a form of the page");
                            });
                    return pages.goTo(outcome.address(), outcome.notice());
                },
                this::view);
    }

    private View view(PageForm form) {
        DeskMachine machine = desk.machine(pages.query().needId("asset"));
        Optional<Instant> before = pages.query().as("before", Instant.class);
        before.ifPresent(it -> Event.requireCredible("before", it));
        List<Rental> past = desk.ended(machine, before.orElse(Days.after(machine.now(), 1)), PAST_SHOWN + 2);
        List<HireRow> open = machine.rows();
        return new View(
                pages.frame("Hires of " + machine.name(), Section.LEASES)
                        .liveAt(machine.address()
                                + before.map(it -> "&before=" + it).orElse("")),
                new Details(
                        machine,
                        open.stream().limit(OPEN_SHOWN).toList(),
                        Math.max(0, open.size() - OPEN_SHOWN),
                        past.stream()
                                .limit(PAST_SHOWN)
                                .map(it -> HireRow.closed(machine.id(), it))
                                .toList(),
                        past.size() > PAST_SHOWN
                                ? past.get(PAST_SHOWN - 1).from().toString()
                                : "",
                        overview.lessees(),
                        form));
    }
}
