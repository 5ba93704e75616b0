package io.fettle.gateway.page.admin;

import io.fettle.domain.depot.DepotSpec;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.editor.Blueprint;
import io.fettle.gateway.page.editor.Input;
import io.fettle.gateway.page.editor.RecordForms;
import io.fettle.model.InvalidField;
import io.fettle.platform.paging.Page;
import io.fettle.store.depot.DepotView;
import io.fettle.store.depot.Depots;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;

/** Planners may edit depots too, as they may through the API. */
@Path("/admin/depots")
@Needs(Right.PLAN)
public class DepotsPage {
    public record View(Frame frame, Page<DepotView> depots, String id, PageForm form, List<Input> inputs)
            implements TemplateInstance {}

    private final Pages pages;
    private final Depots depots;

    DepotsPage(Pages pages, Depots depots) {
        this.pages = pages;
        this.depots = depots;
    }

    @GET
    public Response show() {
        return pages.show(
                view(pages.query().id("id").map(id -> formOf(id).opened()).orElse(PageForm.EMPTY.named("depot"))));
    }

    private PageForm formOf(String id) {
        return RecordForms.filledFrom(depots.require(id).spec(), PageForm.EMPTY.named("depot"));
    }

    @POST
    public Response change() {
        Optional<String> edited = pages.query().id("id");
        return pages.submit(
                form -> {
                    String id = edited.orElseGet(() -> form.needId("id"));
                    if (form.name().equals("delete")) {
                        depots.delete(id);
                        return pages.goTo("/admin/depots", "The depot is removed. Its orders stay, without slots.");
                    }
                    if (edited.isEmpty() && depots.find(id).isPresent()) {
                        throw new InvalidField("id", "belongs to another depot");
                    }
                    depots.define(
                            id, RecordForms.read(edited.isPresent() ? form.onto(formOf(id)) : form, DepotSpec.class));
                    return pages.goTo("/admin/depots", "The depot is saved. Its schedule follows within a minute.");
                },
                this::view);
    }

    private View view(PageForm form) {
        return new View(
                pages.frame("Depots", pages.visitor().administers() ? Section.ADMINISTRATION : Section.WORKSHOP),
                depots.list(pages.paging()),
                pages.query().value("id"),
                form,
                new Blueprint(form).of(DepotSpec.class));
    }
}
