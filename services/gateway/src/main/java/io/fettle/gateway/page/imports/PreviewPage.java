package io.fettle.gateway.page.imports;

import io.fettle.common.json.Json;
import io.fettle.common.text.Digest;
import io.fettle.common.text.Text;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.upload.KnownFleet;
import io.fettle.gateway.upload.RefusedFile;
import io.fettle.gateway.upload.UploadReader;
import io.fettle.imports.files.Contents;
import io.fettle.imports.files.FileImport;
import io.fettle.imports.files.Mapping;
import io.fettle.imports.files.Meaning;
import io.fettle.imports.runs.ImportOutcome;
import io.fettle.imports.runs.Imports;
import io.fettle.imports.runs.Mappings;
import io.fettle.imports.table.Wording;
import io.fettle.model.InvalidField;
import io.fettle.store.imports.Uploads;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** Shows how an uploaded file is read, lets the user correct that, and imports it. */
@Path("/imports/preview")
public class PreviewPage {
    private static final String SEARCH = "search";

    public record View(Frame frame, String file, ImportPreview preview, PageForm form, Options options, String notice)
            implements TemplateInstance {}

    public record Options(
            List<Choice> classes, List<Choice> contents, List<Choice> events, List<Choice> orders, List<Choice> marks) {
        static Options with(List<String> classIds) {
            List<Choice> events = Choice.of(
                    Meaning.READING,
                    Meaning.FAILURE,
                    Meaning.MAJOR_FAILURE,
                    Meaning.PM,
                    Meaning.REPLACEMENT,
                    Meaning.FAILURE_AND_REPLACEMENT,
                    Meaning.OTHER_WORK,
                    Meaning.METER_REPLACED);
            List<Choice> orders = List.of(
                    new Choice("dmy", "Day first: 28/03/2024"),
                    new Choice("mdy", "Month first: 03/28/2024"),
                    new Choice("ymd", "Year first: 24/03/28"));
            List<Choice> marks = List.of(new Choice("point", "Point: 1,234.5"), new Choice("comma", "Comma: 1.234,5"));
            return new Options(
                    Choice.after("None", Choice.of(classIds)),
                    Choice.after("Guess", Choice.of(Contents.values())),
                    Choice.after("What its column says", events),
                    Choice.after("Guess", orders),
                    Choice.after("Guess", marks));
        }
    }

    private final Pages pages;
    private final Imports imports;
    private final Mappings mappings;
    private final Uploads uploads;
    private final UploadReader reader;
    private final KnownFleet fleet;

    PreviewPage(
            Pages pages, Imports imports, Mappings mappings, Uploads uploads, UploadReader reader, KnownFleet fleet) {
        this.pages = pages;
        this.imports = imports;
        this.mappings = mappings;
        this.uploads = uploads;
        this.reader = reader;
        this.fleet = fleet;
    }

    @GET
    @Needs(Right.PLAN)
    public Response show() {
        Optional<String> saved = pages.query().id("mapping");
        return concluded()
                .orElseGet(() -> pages.show(view(
                        saved.map(name -> mappings.require(name).mapping())
                                .or(this::mappingOfMended)
                                .orElse(Mapping.NONE),
                        PageForm.EMPTY.with("save", saved.orElse("")),
                        "",
                        UnaryOperator.identity())));
    }

    /** Mended rows are read as the file that they came from was. */
    private Optional<Mapping> mappingOfMended() {
        return refusedBefore().map(it -> Json.readOwn(it.mapping(), Mapping.class));
    }

    private Optional<Uploads.Refused> refusedBefore() {
        return uploads.withRefusals(pages.visitor().account()).stream()
                .findFirst()
                .filter(it -> reader.read(upload(), pages.visitor().account(), (name, file) -> isMended(file)));
    }

    private static boolean isMended(java.nio.file.Path file) throws IOException {
        try {
            return Mapping.NONE.tableIn(file, Wording.PAGE).isMended();
        } catch (InvalidField unreadable) {
            return false;
        }
    }

    /** Nothing is imported under a mapping whose preview has not been shown. */
    @POST
    @Needs(Right.PLAN)
    public Response change() {
        return concluded()
                .orElseGet(() -> pages.submit(
                        this::previewOrImport,
                        form -> view(MappingForm.salvage(form), form, "", it -> refused(it, form))));
    }

    /** A second click, and the way back to this page, lead where the first click did. */
    private Optional<Response> concluded() {
        return uploads.outcomeOf(upload(), pages.visitor().account()).map(outcome -> pages.goTo("/imports", outcome));
    }

    private static PageForm refused(PageForm shown, PageForm sent) {
        if (!sent.questions().isEmpty()) {
            return sent.over(shown);
        }
        if (Set.of("asset", "retire-after", "encoding").contains(sent.faultyField())) {
            return sent.over(shown);
        }
        String rules = sent.fault(ItemForm.RULES);
        if (!rules.isEmpty()) {
            return shown.with(ItemForm.RULES, sent.value(ItemForm.RULES))
                    .refused("The list of keyword rules " + rules + ".");
        }
        return shown.refused(
                sent.fault("save").isEmpty()
                        ? sent.complaint()
                        : "The name to save these choices as " + sent.fault("save") + ".");
    }

    private Response previewOrImport(PageForm form) {
        Mapping mapping = MappingForm.read(form);
        if (form.isTicked("refused")) {
            return reader.read(
                    upload(),
                    pages.visitor().account(),
                    (name, file) -> RefusedFile.of(check(file, mapping)).download());
        }
        if (form.isTicked("keep")) {
            keep(form.needId("save"), mapping, form);
            return pages.show(
                    view(mapping, form, "The choices are saved. Nothing has been imported.", UnaryOperator.identity()));
        }
        if (!form.isTicked("import") || !form.value("previewed").equals(fingerprint(mapping))) {
            return pages.show(view(
                    mapping,
                    form,
                    "",
                    it -> form.isTicked("import")
                            ? it.refused("The choices have changed, so look at the preview once more.")
                            : it));
        }
        if (!mapping.itemChoices().allConfirmed().isEmpty() && form.id("save").isEmpty()) {
            throw new InvalidField("save", "is needed, so that the confirmed items are kept for the next import");
        }
        form.id("save").ifPresent(name -> keep(name, mapping, form));
        return reader.read(upload(), pages.visitor().account(), (name, file) -> {
            // The first of two clicks may have had its turn meanwhile.
            Optional<Response> done = concluded();
            return done.isPresent()
                    ? done.get()
                    : pages.goTo("/imports", send(name, check(file, mapping), mapping, isMended(file)));
        });
    }

    /** The choices that the page was opened on are there to be changed. Any others of that name are someone's work. */
    private void keep(String name, Mapping mapping, PageForm form) {
        if (!name.equals(pages.query().value("mapping")) && mappings.holdsOther(name, mapping)) {
            form.confirm(List.of("Other choices are saved as " + Text.quoted(name) + ". These replace them."));
        }
        mappings.save(name, mapping);
    }

    private FileImport check(java.nio.file.Path file, Mapping mapping) throws IOException {
        return new FileImport(
                mapping.tableIn(file, Wording.PAGE), mapping, fleet.now(), pages.now(), FileImport.Progress.UNSEEN);
    }

    private String send(String name, FileImport file, Mapping mapping, boolean mended) throws IOException {
        ImportOutcome done = imports.send(file, name, pages.visitor().account());
        String outcome = done.report().inWords("Imported") + " "
                + done.finished().map(Imports.Finished::inWords).orElse("");
        uploads.withRefusals(pages.visitor().account()).stream()
                .findFirst()
                .filter(it -> mended)
                .ifPresent(it -> uploads.settle(it.id()));
        uploads.conclude(
                upload(),
                outcome,
                Json.write(mapping),
                done.report().refusedRows(),
                () -> RefusedFile.of(file).open());
        return outcome;
    }

    private View view(Mapping mapping, PageForm sent, String notice, UnaryOperator<PageForm> amended) {
        return reader.read(upload(), pages.visitor().account(), (name, file) -> {
            ImportPreview preview =
                    ImportPreview.of(file, mapping, fleet.now(), imports.earlier(), pages.now(), sent.value(SEARCH));
            return new View(
                    pages.frame("Import " + name, Section.IMPORT),
                    name,
                    preview,
                    amended.apply(preview.form()
                            .with("save", sent.value("save"))
                            .with(SEARCH, sent.value(SEARCH))
                            .with("previewed", fingerprint(MappingForm.read(preview.form())))),
                    Options.with(fleet.classIds()),
                    notice);
        });
    }

    private UUID upload() {
        return pages.query().need("upload", UUID.class);
    }

    private static String fingerprint(Mapping mapping) {
        return HexFormat.of().formatHex(Digest.of(Json.write(mapping)), 0, 8);
    }
}
