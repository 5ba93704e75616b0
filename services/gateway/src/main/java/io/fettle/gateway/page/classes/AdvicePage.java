package io.fettle.gateway.page.classes;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.review.AdviceBeside;
import io.fettle.gateway.review.SideBySide;
import io.fettle.platform.paging.Page;
import io.fettle.store.catalog.Classes;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

/** A class's assets, each with its published plan and Fettle's advice beside it. */
@Path("/class/advice")
public class AdvicePage {
    public record View(Frame frame, AssetClass owner, Page<SideBySide> assets) implements TemplateInstance {}

    private final Pages pages;
    private final Classes classes;
    private final AdviceBeside advice;

    AdvicePage(Pages pages, Classes classes, AdviceBeside advice) {
        this.pages = pages;
        this.classes = classes;
        this.advice = advice;
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        AssetClass owner = classes.require(pages.query().needId("id"));
        return pages.show(new View(
                pages.frame("Advice for " + classes.catalog().nameOf(owner.id()), Section.CLASSES),
                owner,
                advice.ofClass(owner.id(), pages.paging())));
    }
}
