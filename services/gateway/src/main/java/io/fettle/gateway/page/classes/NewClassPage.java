package io.fettle.gateway.page.classes;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.examples.ClassTemplate;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Doubts;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.editor.Blueprint;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.store.catalog.Classes;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes a class from what a firm does today, with no word of statistics. */
@Path("/class/new")
public class NewClassPage {
    public record View(
            Frame frame, PageForm form, List<Choice> units, List<ClassTemplate> templates, List<Choice> classes)
            implements TemplateInstance {}

    private static final List<String> NUMBERS =
            List.of("policy.interval", "policy.months", "usagePerDay", "costs.pm", "costs.repair");
    private static final Map<String, String> BLANK = Map.of("form", "class", "usageUnit", "hours", "currency", "EUR");

    private final Pages pages;
    private final Classes classes;

    NewClassPage(Pages pages, Classes classes) {
        this.pages = pages;
        this.classes = classes;
    }

    @GET
    @Needs(Right.PLAN)
    public Response show() {
        return pages.show(view(PageForm.EMPTY.with(BLANK)));
    }

    @POST
    @Needs(Right.PLAN)
    public Response save() {
        return pages.submit(this::save, this::view);
    }

    private Response save(PageForm form) {
        String id = form.needText("id");
        boolean serviced = form.text("policy.interval")
                .or(() -> form.text("policy.months"))
                .isPresent();
        var typed = new ClassForm(
                Optional.empty(),
                form.with(Map.of(
                        "policy.type",
                        serviced ? "fixed-interval" : "run-to-failure",
                        "currency",
                        form.value("currency").toUpperCase(Locale.ROOT))));
        ClassSpec spec = typed.read(List.of());
        var doubts = new Doubts(form, Optional.empty());
        NUMBERS.forEach(doubts::number);
        if (!serviced) {
            doubts.also(
                    "With no interval, Fettle plans no service for this class. It only records and forecasts the repairs.");
        }
        doubts.confirm();
        if (classes.defineAfter(0, id, spec).isEmpty()) {
            throw new InvalidField("id", "belongs to another class");
        }
        return ClassEditor.onwardsFromNew(pages, id);
    }

    private View view(PageForm form) {
        return new View(
                pages.frame("New class", Section.CLASSES),
                form,
                Stream.of(UsageUnit.values())
                        .map(it -> Blueprint.choice(PublicName.of(it)))
                        .toList(),
                ClassTemplate.all(),
                Choice.ofClasses(classes.catalog().classes().values()));
    }
}
