package io.fettle.gateway.page.asset;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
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
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

@Path("/new-asset")
public class NewAssetPage {
    /** The hidden field that names the class whose items and meters the form has shown. */
    private static final String SHOWN = "shown";

    /** @param again whether the form was sent without those fields, and nothing is added yet */
    public record View(
            Frame frame,
            PageForm form,
            List<Choice> classes,
            @Nullable NewAssetFields more,
            boolean again) implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final TypedEvents recorder;
    private final Classes classes;

    NewAssetPage(Pages pages, Database database, TypedEvents recorder, Classes classes) {
        this.pages = pages;
        this.database = database;
        this.recorder = recorder;
        this.classes = classes;
    }

    @GET
    @Needs(Right.PLAN)
    public Response show() {
        return pages.show(view(pages.query().with("form", "register")));
    }

    @POST
    @Needs(Right.PLAN)
    public Response register() {
        return pages.submit(this::register, this::view);
    }

    private Response register(PageForm form) {
        String id = form.needId("id");
        AssetClass assetClass = classes.catalog()
                .find(form.needId("classId"))
                .orElseThrow(() -> new InvalidField("classId", "is not a class"));
        if (database.transaction(sql -> new AssetSearch(sql).isTracked(id))) {
            throw new InvalidField("id", "belongs to another asset");
        }
        Optional<NewAssetFields> more = NewAssetFields.of(assetClass);
        if (!form.value(SHOWN).equals(more.isPresent() ? assetClass.id() : "")) {
            return pages.show(view(form, true));
        }
        var typed = new EventForms(
                form.with("form", "register"),
                assetClass.spec().zone(),
                pages.now(),
                more.map(it -> it.ages(form, pages.now())).orElse(List.of()));
        List<Event> events = typed.eventsFor(id, database);
        confirm(id, (EventData.AssetRegistered) events.get(0).data(), form, assetClass);
        recorder.record(events);
        return pages.goTo("/fleet?q=" + Shown.url(id), "The asset is added. Its first plan follows in a moment.");
    }

    private void confirm(String id, EventData.AssetRegistered said, PageForm form, AssetClass assetClass) {
        Doubts doubts = new RegistrationFields(form, assetClass.spec().zone(), pages.now()).doubts(said);
        database.run(sql -> {
            AssetDetails.doubtOfDepot(sql, said.depot()).ifPresent(doubts::also);
            new AssetSearch(sql)
                    .lookingLike(id)
                    .ifPresent(other -> doubts.also("The id " + Text.quoted(id) + " looks like that of the asset "
                            + Text.quoted(other) + ". This adds a second asset beside it."));
            if (new AssetSearch(sql).isDeleted(id)) {
                doubts.also(
                        "An asset with this id was deleted. Its readings, failures and jobs will count for this one.");
            }
        });
        doubts.confirm();
    }

    private View view(PageForm form) {
        return view(form, false);
    }

    private View view(PageForm form, boolean again) {
        Catalog catalog = classes.catalog();
        List<Choice> choices = new TreeMap<>(catalog.classes())
                .values().stream()
                        .map(it -> new Choice(
                                it.id(),
                                catalog.nameOf(it.id()) + ", counted in "
                                        + Shown.key(it.spec().usageUnit())))
                        .toList();
        Optional<NewAssetFields> more = form.text("classId")
                .or(() -> choices.stream().findFirst().map(Choice::value).filter(it -> choices.size() == 1))
                .flatMap(catalog::find)
                .flatMap(NewAssetFields::of);
        return new View(
                pages.frame("Add an asset", Section.FLEET),
                more.map(it -> it.prefilled(form)).orElse(form),
                choices,
                more.orElse(null),
                again);
    }
}
