package io.fettle.gateway.page.classes;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.page.editor.Blueprint;
import io.fettle.gateway.page.editor.Input;
import io.fettle.gateway.page.editor.RecordForms;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.ClassView;
import io.fettle.store.catalog.Classes;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Edits the class whose id is in the address, or makes a new one. */
@Path("/class/edit")
public class ClassEditor {
    /** All that a first plan needs, in the order in which to ask. The rest is folded away. */
    private static final List<String> FIRST =
            List.of("usageUnit", "currency", "usagePerDay", "timeZone", "policy", "costs", "lifetime", "baseline");

    public record Draft(
            String id,
            PageForm form,
            List<Input> first,
            List<Input> rest,
            @Nullable ClassPreview preview) {
        public String query() {
            return id.isEmpty() ? "" : "?id=" + Shown.url(id);
        }
    }

    public record View(Frame frame, Draft page) implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final Classes classes;

    private final HeavyWork heavy;

    ClassEditor(Pages pages, Database database, Classes classes, HeavyWork heavy) {
        this.heavy = heavy;
        this.pages = pages;
        this.database = database;
        this.classes = classes;
    }

    @GET
    @Needs(Right.PLAN)
    public Response show() {
        PageForm blank = PageForm.EMPTY.named("class");
        return pages.show(view(
                edited().map(it -> RecordForms.filledFrom(it.configured(), blank)
                                .with("version", Integer.toString(it.version())))
                        .orElseGet(() -> blank.with("usageUnit", "hours")
                                .with("currency", "EUR")
                                .with("policy.type", "periodic")
                                .with("lifetime.family", "weibull")),
                null));
    }

    /** Draws the form again, as when another kind of policy needs other fields, and shows the effect if asked to. */
    @POST
    @Path("preview")
    @Needs(value = Right.PLAN, audited = false)
    public Response preview() {
        return pages.submit(
                form -> pages.show(view(
                        form,
                        edited().filter(it -> form.isTicked("preview"))
                                .map(it -> previewOf(it, specIn(form)))
                                .orElse(null))),
                form -> view(form, null));
    }

    @POST
    @Needs(Right.PLAN)
    public Response save() {
        Optional<AssetClass> edited = edited();
        return pages.submit(form -> save(edited, form), form -> view(form, null));
    }

    private Response save(Optional<AssetClass> edited, PageForm form) {
        String id = edited.map(AssetClass::id).orElseGet(() -> form.needId("id"));
        ClassSpec spec = specIn(form);
        int version = classes.find(id).map(ClassView::version).orElse(0);
        if (edited.isEmpty() && version > 0) {
            throw new InvalidField("id", "belongs to another class");
        }
        if (version != form.whole("version").orElse(0)) {
            String why =
                    "Someone has saved this class since you opened it. Save again to replace their version with yours.";
            return pages.show(
                    409, view(form.with("version", Integer.toString(version)).refused(why), null));
        }
        classes.define(id, spec);
        return edited.isPresent()
                ? pages.goTo(ClassPage.addressOf(id), "Saved. The plans follow in a moment.")
                : pages.goTo("/new-asset?classId=" + Shown.url(id), "The class is made. Now add an asset to it.");
    }

    private static ClassSpec specIn(PageForm form) {
        ClassSpec spec = RecordForms.read(form, ClassSpec.class);
        spec.check();
        return spec;
    }

    private ClassPreview previewOf(AssetClass assetClass, ClassSpec draft) {
        Catalog catalog = classes.catalog();
        return heavy.run(
                () -> database.snapshot(sql -> ClassPreview.of(sql, catalog, assetClass.id(), draft, pages.now())));
    }

    private Optional<AssetClass> edited() {
        return pages.query().id("id").map(id -> classes.require(id));
    }

    private View view(PageForm form, @Nullable ClassPreview preview) {
        String id = pages.query().value("id");
        List<Input> inputs = new Blueprint(form).of(ClassSpec.class);
        return new View(
                pages.frame(id.isEmpty() ? "New class" : "Edit " + id, Section.CLASSES),
                new Draft(
                        id,
                        form,
                        inputs.stream()
                                .filter(it -> FIRST.contains(it.name()))
                                .sorted(Comparator.comparingInt(it -> FIRST.indexOf(it.name())))
                                .toList(),
                        inputs.stream()
                                .filter(it -> !FIRST.contains(it.name()))
                                .sorted(Comparator.comparing(it -> !it.members().isEmpty()))
                                .toList(),
                        preview));
    }
}
