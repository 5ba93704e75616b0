package io.fettle.gateway.page.asset;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.Classes;
import io.fettle.store.history.EventTopic;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.TreeMap;

@Path("/new-asset")
public class NewAssetPage {
    public record View(Frame frame, PageForm form, List<Choice> classes) implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final KafkaCluster kafka;
    private final Classes classes;

    NewAssetPage(Pages pages, Database database, KafkaCluster kafka, Classes classes) {
        this.pages = pages;
        this.database = database;
        this.kafka = kafka;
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
        var typed =
                new EventForms(form.with("form", "register"), assetClass.spec().zone(), pages.now());
        EventTopic.publish(kafka, typed.eventsFor(id, database));
        return pages.goTo(
                "/fleet?q=" + Shown.url(id),
                "The asset is added. Its first plan follows in a moment."
                        + (assetClass.spec().allItems().isEmpty()
                                ? ""
                                : " If it is used, give each item's last service on its page."));
    }

    private View view(PageForm form) {
        List<Choice> choices = new TreeMap<>(classes.catalog().classes())
                .values().stream()
                        .map(it -> new Choice(
                                it.id(),
                                it.id() + ", counted in " + Shown.key(it.spec().usageUnit())))
                        .toList();
        return new View(pages.frame("Add an asset", Section.FLEET), form, choices);
    }
}
