package io.fettle.gateway.page.reference;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.reference.ApiReference;
import io.fettle.gateway.reference.SchemaFiles;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;

/** It shows nothing of any fleet, so it is open to whoever writes a program for one. */
@Path("/reference")
@Needs(Right.PUBLIC)
public class ReferencePage {
    /** @param address that of the OpenAPI document */
    public record Index(Frame frame, ApiReference api, String address) implements TemplateInstance {}

    public record Document(Frame frame, String file, ApiReference.Part part) implements TemplateInstance {}

    private final ApiReference api = ApiReference.read();
    private final Pages pages;

    ReferencePage(Pages pages) {
        this.pages = pages;
    }

    @GET
    public Response show() {
        Optional<String> file = pages.query().text("schema");
        if (file.isEmpty()) {
            return pages.show(
                    new Index(pages.frame("API", null), api, pages.address("/schemas/" + SchemaFiles.OPENAPI)));
        }
        ApiReference.Part part = ApiReference.document(file.get());
        return pages.show(new Document(pages.frame(part.title(), null), file.get(), part));
    }
}
