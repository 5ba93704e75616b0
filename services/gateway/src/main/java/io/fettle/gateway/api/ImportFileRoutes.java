package io.fettle.gateway.api;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.gateway.access.Caller;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.load.TrackerBacklog;
import io.fettle.gateway.upload.KnownFleet;
import io.fettle.gateway.upload.RefusedFile;
import io.fettle.gateway.upload.UploadReader;
import io.fettle.imports.files.AssetChoices;
import io.fettle.imports.files.FileImport;
import io.fettle.imports.files.Mapping;
import io.fettle.imports.runs.ImportOutcome;
import io.fettle.imports.runs.Imports;
import io.fettle.imports.runs.Mappings;
import io.fettle.imports.table.Wording;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.Optional;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Takes a whole file as the body of a request, and reads it as the Import page does. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class ImportFileRoutes {
    public record Options(
            @QueryParam("mapping") @Nullable String mapping,
            @QueryParam("class") @Nullable String classId,
            @QueryParam("asset") @Nullable String assetId,

            @HeaderParam(HttpHeaders.CONTENT_LENGTH) @Nullable
            String length) {}

    private final Imports imports;
    private final Mappings mappings;
    private final UploadReader reader;
    private final KnownFleet fleet;
    private final TrackerBacklog backlog;
    private final Caller caller;
    private final Clock clock;

    ImportFileRoutes(
            Imports imports,
            Mappings mappings,
            UploadReader reader,
            KnownFleet fleet,
            TrackerBacklog backlog,
            Caller caller,
            Clock clock) {
        this.imports = imports;
        this.mappings = mappings;
        this.reader = reader;
        this.fleet = fleet;
        this.backlog = backlog;
        this.caller = caller;
        this.clock = clock;
    }

    @POST
    @Path("import-previews")
    @Needs(value = Right.PLAN, upload = true, audited = false)
    public ImportOutcome preview(@BeanParam Options options, InputStream body) {
        Mapping mapping = mapping(options);
        return reader.read(
                body,
                (name, file) -> ImportOutcome.of(check(file, mapping).compare(imports.earlier()), Optional.empty()));
    }

    @POST
    @Path("import-refusals")
    @Produces({"text/csv", MediaType.APPLICATION_JSON})
    @Needs(value = Right.PLAN, upload = true, audited = false)
    public Response refusals(@BeanParam Options options, InputStream body) {
        Mapping mapping = mapping(options);
        return reader.read(
                body, (name, file) -> RefusedFile.of(check(file, mapping)).download());
    }

    @POST
    @Path("imports")
    @ResponseStatus(202)
    @Needs(value = Right.PLAN, upload = true)
    public ImportOutcome send(
            @BeanParam Options options, @QueryParam("file") @Nullable String fileName, InputStream body) {
        Mapping mapping = mapping(options);
        backlog.requireRoom();
        return reader.read(
                body,
                (name, file) -> imports.send(
                        check(file, mapping),
                        requireNonNullElse(fileName, name),
                        caller.visitor().account()));
    }

    private Mapping mapping(Options options) {
        Body.requireUploadSize(options.length());
        Text.requireId("class", options.classId());
        Text.requireId("asset", options.assetId());
        Text.requireId("mapping", options.mapping());
        return new Mapping(options.classId(), null, null, null, null, null)
                .with(new AssetChoices(options.assetId(), null, null, null))
                .over(
                        options.mapping() == null
                                ? Mapping.NONE
                                : mappings.require(options.mapping()).mapping());
    }

    private FileImport check(java.nio.file.Path file, Mapping mapping) throws IOException {
        return new FileImport(
                mapping.tableIn(file, Wording.COMMAND),
                mapping,
                fleet.now(),
                clock.instant(),
                FileImport.Progress.UNSEEN);
    }
}
