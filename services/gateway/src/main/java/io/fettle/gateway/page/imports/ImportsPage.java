package io.fettle.gateway.page.imports;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.refusal.NotFound;
import io.fettle.gateway.access.CsrfCheck;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.upload.RefusedFile;
import io.fettle.imports.runs.Imports;
import io.fettle.imports.runs.Mappings;
import io.fettle.model.InvalidField;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.imports.ImportRun;
import io.fettle.store.imports.Uploads;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Takes a file, and lists the imports so far. */
@Path("/imports")
public class ImportsPage {
    public record View(
            Frame frame,
            PageForm form,
            List<Choice> mappings,
            Page<ImportRun> imports,
            List<String> saved,
            List<Uploads.Refused> refused)
            implements TemplateInstance {}

    private final Pages pages;
    private final Imports imports;
    private final Mappings mappings;
    private final Uploads uploads;

    ImportsPage(Pages pages, Imports imports, Mappings mappings, Uploads uploads) {
        this.pages = pages;
        this.imports = imports;
        this.mappings = mappings;
        this.uploads = uploads;
    }

    @GET
    @Needs(Right.PLAN)
    public Response show() {
        return pages.show(view(PageForm.EMPTY));
    }

    @POST
    @Needs(Right.PLAN)
    public Response change() {
        return pages.submit(this::change, this::view);
    }

    private Response change(PageForm form) {
        if (form.name().equals("forget")) {
            mappings.delete(form.needId("name"));
            return pages.goTo("/imports", "The mapping is removed.");
        }
        return pages.goTo("/imports", imports.undo(form.need("id", UUID.class)).inWords());
    }

    @GET
    @Path("refused")
    @Needs(Right.PLAN)
    public Response refused() throws IOException {
        UUID id = pages.query().need("upload", UUID.class);
        if (uploads.withRefusals(pages.visitor().account()).stream()
                .noneMatch(it -> it.id().equals(id))) {
            throw new NotFound(
                    "These rows are kept for a day, and for your last five uploads. Upload the whole file again to get them.");
        }
        return RefusedFile.written(file -> uploads.copy(id, file)).download();
    }

    @POST
    @Path("upload")
    @Consumes({MediaType.MULTIPART_FORM_DATA, MediaType.WILDCARD})
    @Needs(value = Right.PLAN, upload = true)
    public Response upload(
            @RestForm @Nullable FileUpload file, @RestForm @Nullable String mapping, @RestForm @Nullable String csrf) {
        CsrfCheck.require(pages.visitor(), requireNonNullElse(csrf, ""));
        return pages.submit(form -> keep(file, mapping), this::view);
    }

    private Response keep(@Nullable FileUpload file, @Nullable String mapping) {
        if (file == null || file.size() == 0) {
            throw new InvalidField("file", "is needed, and must not be empty");
        }
        UUID id = uploads.keep(
                file.fileName(), file.uploadedFile(), pages.visitor().account());
        PageForm query = PageForm.EMPTY.with("upload", id.toString()).orElse("mapping", mapping);
        return pages.goTo("/imports/preview" + query.query(), "");
    }

    private View view(PageForm form) {
        List<String> saved =
                mappings.list(Paging.of(null, "1000")).map(Mappings.Saved::name).items();
        return new View(
                pages.frame("Import", Section.IMPORT),
                form.with("form", "upload"),
                Choice.after(
                        "Guess from the file",
                        Choice.of(Stream.concat(saved.stream(), mappings.shipped().stream())
                                .distinct()
                                .toList())),
                imports.list(pages.paging()),
                saved,
                uploads.withRefusals(pages.visitor().account()));
    }
}
