package io.fettle.gateway.page.hires;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.hire.Rental;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.SwapFinder;
import io.fettle.gateway.assets.TypedEvents;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Leaf;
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
import org.jspecify.annotations.Nullable;

/** One hire of one machine: what it is, and every step that it can take. */
@Path("/hire")
public class HirePage {
    /** A step that was taken. */
    public record Line(String source, String id, Instant time, String words) {}

    /**
     * @param clashes the hires that need the machine at the same time
     * @param elsewhere the open hires that other machines have under its reference
     * @param offers absent while they are being worked out
     */
    public record Details(
            DeskMachine machine,
            HireRow row,
            List<HireRow> clashes,
            List<HireRow> elsewhere,
            SwapFinder.@Nullable Offers offers,
            List<Line> steps,
            List<Choice> lessees,
            PageForm form) {
        public Rental hire() {
            return row.hire();
        }

        public double duty() {
            return BookingForm.dutyOf(machine, hire());
        }

        public double used() {
            TrackedAsset asset = machine.subject().asset();
            return asset.usage()
                    - Optional.ofNullable(asset.mission())
                            .map(RunningMission::startUsage)
                            .orElse(asset.usage());
        }

        public PageForm terms() {
            return form.name().equals("edit")
                    ? form
                    : BookingForm.of(machine, hire()).with("form", "edit").opened();
        }

        /** Whether the fold of that form is open. */
        public boolean unfolds(String name) {
            return form.name().isEmpty()
                    ? name.equals(hire().isRunning() ? "end" : "start") && !row.isInDoubt()
                    : form.name().equals(name);
        }
    }

    public record View(Frame frame, Details page) implements TemplateInstance {}

    private final Pages pages;
    private final Desk desk;
    private final SwapOffers offers;
    private final Overview overview;

    HirePage(Pages pages, Desk desk, SwapOffers offers, Overview overview) {
        this.pages = pages;
        this.desk = desk;
        this.offers = offers;
        this.overview = overview;
    }

    /** A link can fill a form in, as an offer does for its swap. */
    @GET
    @Needs(Right.READ)
    public Response show() {
        return pages.show(view(pages.query().name().equals("swap") ? pages.query() : PageForm.EMPTY));
    }

    @POST
    @Needs(Right.PLAN)
    public Response change() {
        return pages.submit(
                form -> {
                    DeskMachine machine = machine();
                    String missionId = pages.query().needId("ref");
                    String id = TypedEvents.idOf(machine.id() + "\n" + missionId, form);
                    if (desk.hasRecorded(id)) {
                        return pages.goTo(machine.address(), "That was recorded already.");
                    }
                    Desk.Outcome outcome = desk.record(id, step(machine, hire(machine), form));
                    return pages.goTo(outcome.address(), outcome.notice());
                },
                this::view);
    }

    private DeskStep step(DeskMachine machine, Rental hire, PageForm form) {
        if (form.name().equals("undo")) {
            return new HireLog(desk, machine, hire.missionId()).undo(form);
        }
        if (!hire.isOpen()) {
            throw new Conflict(hire.missionId() + " is over on this machine. Undo its last step to change it.");
        }
        var steps = new HireSteps(desk, machine, hire, form);
        return switch (form.name()) {
            case "edit" -> new BookingForm(desk, machine, form).edit(hire);
            case "extend" -> new BookingForm(desk, machine, form).extend(hire);
            case "start" -> steps.start();
            case "end" -> steps.end();
            case "swap" -> steps.swap();
            case "cancel" -> steps.cancel();
            default -> throw new InvalidField("", "this is not a form of the page");
        };
    }

    private DeskMachine machine() {
        return desk.machine(pages.query().needId("asset"));
    }

    private Rental hire(DeskMachine machine) {
        String missionId = pages.query().needId("ref");
        return desk.hire(machine, missionId)
                .orElseThrow(() -> new NotFound(machine.name() + " has no hire " + Text.quoted(missionId) + "."));
    }

    private View view(PageForm form) {
        DeskMachine machine = machine();
        Rental hire = hire(machine);
        List<HireRow> rows = machine.rows();
        HireRow row = rows.stream()
                .filter(it -> it.hire().equals(hire))
                .findFirst()
                .orElse(HireRow.closed(machine.id(), hire));
        Instant now = machine.now();
        return new View(
                pages.frame("Hire " + hire.missionId(), Section.LEASES).liveAt(row.address()),
                new Details(
                        machine,
                        row,
                        rows.stream()
                                .filter(it -> row.clashes()
                                        && !it.equals(row)
                                        && it.hire().overlaps(hire.from(), hire.takenUntil(now), now))
                                .limit(Leaf.SIZE)
                                .toList(),
                        desk.elsewhere(machine, hire.missionId()),
                        offers.of(hire.isOpen() ? List.of(row) : List.of())
                                .flatMap(it -> it.stream().findFirst())
                                .orElse(null),
                        new HireLog(desk, machine, hire.missionId()).lines(),
                        overview.lessees(),
                        form));
    }
}
