package io.fettle.gateway.page.admin;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.store.secret.SealedColumns;
import io.fettle.store.secret.Sealing;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

/** Whether the stored secrets are encrypted, and under which key. */
@Path("/admin/secrets")
@Needs(Right.ADMINISTER)
public class SecretsPage {
    public record View(Frame frame, Sealing sealing) implements TemplateInstance {}

    private final Pages pages;
    private final SealedColumns columns;

    SecretsPage(Pages pages, SealedColumns columns) {
        this.pages = pages;
        this.columns = columns;
    }

    @GET
    public Response show() {
        return pages.show(new View(pages.frame("Secrets", Section.ADMINISTRATION), columns.state()));
    }
}
