package io.fettle.gateway.page.classes;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.examples.ClassTemplate;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.Classes;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Edits the class whose {@code id} is in the address, or makes a new one: from nothing, as a {@code copy}, or from a {@code template}. */
@Path("/class/edit")
public class ClassEditor {

    /**
     * @param id empty for a new class
     * @param notice about what it has started from, if there is anything to say
     */
    public record Editing(
            String id,
            String query,
            String notice,

            ClassDraft draft,
            @Nullable ClassPreview preview) {}

    public record View(Frame frame, Editing page) implements TemplateInstance {}

    /** The version that the form was opened on. Unlike {@code version}, it does not move on when another's edit is met. */
    private static final String OPENED = "opened";

    private static final Map<String, String> BLANK =
            Map.of("usageUnit", "hours", "currency", "EUR", "policy.type", "fixed-interval");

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
        PageForm form = PageForm.EMPTY.named("class");
        Optional<Integer> version = source().map(AssetClass::version);
        form = form.orElse(OPENED, version.orElse(null))
                .orElse("version", version.filter(it -> edited().isPresent()).orElse(null));
        return pages.show(view(start(form).isEmpty() ? form.with(BLANK) : form));
    }

    /** Draws the form again, as when another kind of policy needs other fields, and shows the effect if asked to. */
    @POST
    @Path("preview")
    @Needs(value = Right.PLAN, audited = false)
    public Response preview() {
        return pages.submit(
                sent -> {
                    var form = new ClassForm(start(sent), sent);
                    return pages.show(view(
                            sent.isTicked("add") ? form.withNewRow() : form,
                            edited().filter(it -> sent.isTicked("preview"))
                                    .map(it -> previewOf(it, form.read(itemsEverIn(it))))
                                    .orElse(null)));
                },
                this::view);
    }

    @POST
    @Needs(Right.PLAN)
    public Response save() {
        Optional<AssetClass> edited = edited();
        return pages.submit(form -> save(edited, form), this::view);
    }

    private Response save(Optional<AssetClass> edited, PageForm form) {
        String id = edited.map(AssetClass::id).orElseGet(() -> form.needId("id"));
        var typed = new ClassForm(start(form), edited.isPresent() ? form : form.with("name", ""));
        ClassSpec spec = typed.read(edited.map(ClassEditor::itemsEverIn).orElse(List.of()));
        typed.confirmNumbers();
        int seen = edited.isPresent() ? form.whole("version").orElse(0) : 0;
        if (classes.defineAfter(seen, id, spec).isEmpty()) {
            if (edited.isEmpty()) {
                throw new InvalidField("id", "belongs to another class");
            }
            int version = classes.require(id).version();
            String why =
                    "Someone has saved this class since you opened it. Save again to replace their version with yours.";
            return pages.show(
                    409, view(form.with("version", Integer.toString(version)).refused(why)));
        }

        return edited.isPresent()
                ? pages.goTo(ClassPage.addressOf(id), "Saved. The plans follow in a moment.")
                : onwardsFromNew(pages, id);
    }

    static Response onwardsFromNew(Pages pages, String id) {
        return pages.goTo("/new-asset?classId=" + Shown.url(id), "The class is made. Now add an asset to it.");
    }

    private ClassPreview previewOf(AssetClass assetClass, ClassSpec draft) {
        Catalog catalog = classes.catalog();
        return heavy.run(
                () -> database.snapshot(sql -> ClassPreview.of(sql, catalog, assetClass.id(), draft, pages.now())));
    }

    /** The latest first. */
    private static List<ItemSpec> itemsEverIn(AssetClass assetClass) {
        return IntStream.iterate(assetClass.version() - 1, index -> index >= 0, index -> index - 1)
                .mapToObj(assetClass.versions()::get)
                .flatMap(it -> it.spec().allItems().stream())
                .toList();
    }

    private Optional<AssetClass> edited() {
        return pages.query().id("id").map(classes::require);
    }

    /** The class that is edited or copied. */
    private Optional<AssetClass> source() {
        return edited().or(() -> pages.query().id("copy").map(classes::require));
    }

    private Optional<ClassTemplate> template() {
        return pages.query().id("template").map(ClassTemplate::require);
    }

    /** What the form was opened on. */
    private Optional<ClassSpec> start(PageForm form) {
        return source().map(it -> {
                    int version = form.whole(OPENED).orElse(it.version());
                    if (version < 1 || version > it.version()) {
                        throw new InvalidField("", "the form was opened on a version that the class does not have");
                    }
                    return it.versions().get(version - 1).spec();
                })
                .or(() -> template().map(ClassTemplate::spec));
    }

    private View view(PageForm sent) {
        return view(new ClassForm(start(sent), sent), null);
    }

    private View view(ClassForm form, @Nullable ClassPreview preview) {
        String id = pages.query().value("id");
        String query = pages.query().query();
        String notice = source().map(it -> id.isEmpty()
                        ? "A copy of " + it.id() + ", without its assets and what it has learned from them."
                        : "")
                .or(() -> template().map(ClassTemplate::notice))
                .orElse("");

        return new View(
                pages.frame(
                        id.isEmpty() ? "New class" : "Edit " + classes.catalog().nameOf(id), Section.CLASSES),
                new Editing(id, query, notice, ClassDraft.of(form), preview));
    }
}
