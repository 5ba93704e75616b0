package io.fettle.gateway.page.asset;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.event.EventData;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Subjects;
import io.fettle.gateway.assets.TypedEvents;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Doubts;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.Classes;
import io.fettle.store.history.EventLookup;
import io.fettle.store.history.HistoryItem;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

/** Corrects one event of an asset: it is retracted and recorded anew, in one step. */
@Path("/asset/event")
@Needs(Right.PLAN)
public class CorrectionPage {
    /** @param unit that of the meter which the event gives */
    public record Words(String back, String unit, String currency, ZoneId zone) {}

    public record View(Frame frame, Words words, PageForm form, WorkFields.Lists lists, List<Choice> classes)
            implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final TypedEvents typed;
    private final Subjects subjects;
    private final Classes classes;

    CorrectionPage(Pages pages, Database database, TypedEvents typed, Subjects subjects, Classes classes) {
        this.pages = pages;
        this.database = database;
        this.typed = typed;
        this.subjects = subjects;
        this.classes = classes;
    }

    @GET
    public Response show() {
        return pages.show(view(correction().stored().opened()));
    }

    @POST
    public Response correct() {
        return pages.submit(
                sent -> {
                    Recording recording = recording(correction(), sent);
                    typed.record(recording.events());
                    return pages.goTo(AssetPage.addressOf(id()) + "#history", recording.notice());
                },
                this::view);
    }

    private Recording recording(Correction correction, PageForm sent) {
        if (correction.item().retracted()) {
            throw new Conflict("It has been corrected or retracted since you opened this page. See the history.");
        }
        PageForm stored = correction.stored();
        PageForm form = sent.onto(stored);
        if (form.agreesWith(stored)) {
            return new Recording(List.of(), "Nothing was changed.");
        }
        Instant time = correction.time(form);
        EventData data = correction.data(form);
        Recording recording = database.snapshot(sql -> {
            var history = new EventLookup(sql, id());
            if (data instanceof EventData.AssetRegistered it && !form.agreesWith(stored, "classId")) {
                requireOnlyClass(history, correction.item(), it.classId());
            }
            return new Mistakes(history, pages.now()).replace(correction.item(), time, data);
        });
        sent.confirm(doubts(correction, form, time, data).list());
        return recording;
    }

    private void requireOnlyClass(EventLookup history, HistoryItem corrected, String classId) {
        if (classes.catalog().find(classId).isEmpty()) {
            throw new InvalidField("classId", "is not a class");
        }
        if (history.namingClasses().stream()
                .anyMatch(it -> !it.key().equals(corrected.key())
                        && !Json.tree(it.data()).path("classId").asText().equals(classId))) {
            throw new InvalidField(
                    "classId", "is also given by another event, under “Changes to the asset”. Retract that one first");
        }
    }

    /** Only of what is changed. The asset's last meter is no measure where it is the very one that is wrong. */
    private Doubts doubts(Correction correction, PageForm form, Instant time, EventData data) {
        if (data instanceof EventData.AssetRegistered it) {
            return new RegistrationFields(form, correction.zone(), time).doubts(it);
        }
        Optional<PlanningSubject> machine = subjects.find(id());
        var doubts = new Doubts(form, machine);
        if (!form.agreesWith(correction.stored(), "meter")) {
            if (data instanceof EventData.MeterReplaced
                    || data.meterId() != null
                    || machine.filter(it -> it.asset()
                                    .pace()
                                    .readAt()
                                    .equals(correction.item().time()))
                            .isPresent()) {
                doubts.number("meter");
            } else {
                doubts.meter("meter", time);
            }
        }
        WorkFields.jobFor(data)
                .filter(it -> !form.agreesWith(correction.stored(), "cost"))
                .ifPresent(kind -> doubts.cost("cost", kind, data.item()));
        return doubts;
    }

    private String id() {
        return pages.query().needId("id");
    }

    private Correction correction() {
        Catalog catalog = classes.catalog();
        return database.snapshot(sql -> {
            var history = new EventLookup(sql, id());
            HistoryItem item = new Mistakes(history, pages.now()).require(pages.query());
            if (!Correction.isPossible(item)) {
                throw new NotFound("This kind of event has no form. Retract it, and record it anew.");
            }
            return Correction.of(
                    item, history, new AssetSearch(sql).classOf(id()).flatMap(catalog::find));
        });
    }

    private View view(PageForm form) {
        Correction correction = correction();
        Optional<ClassSpec> spec = correction.owner().map(AssetClass::spec);
        String meterId = correction.said().meterId();
        var classIds = new TreeSet<>(classes.catalog().classes().keySet());
        form.text("classId").ifPresent(classIds::add);
        return new View(
                pages.frame(
                        "Correct an event of " + id() + ": " + EventInWords.title(correction.said()), Section.FLEET),
                new Words(
                        AssetPage.addressOf(id()) + "#history",
                        spec.flatMap(it -> meterId == null
                                        ? Optional.of(it.usageUnit())
                                        : it.meter(meterId).map(MeterSpec::unit))
                                .map(Shown::key)
                                .orElse("usage"),
                        spec.map(ClassSpec::currency).orElse("money"),
                        correction.zone()),
                form.over(correction.stored()).with("form", "correct"),
                WorkFields.LISTS,
                Choice.of(classIds));
    }
}
