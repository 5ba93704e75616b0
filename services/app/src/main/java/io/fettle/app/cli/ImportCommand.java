package io.fettle.app.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.client.FettleClient;
import io.fettle.app.client.Settling;
import io.fettle.app.client.Upload;
import io.fettle.gateway.archive.ExportFile;
import io.fettle.gateway.archive.ExportLine;
import io.fettle.gateway.files.Contents;
import io.fettle.gateway.files.FileImport;
import io.fettle.gateway.files.Fleet;
import io.fettle.gateway.files.ImportReport;
import io.fettle.gateway.files.Mapping;
import io.fettle.gateway.files.Meaning;
import io.fettle.gateway.imports.Imports;
import io.fettle.gateway.imports.Mappings;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.platform.assetclass.ClassSpec;
import io.fettle.platform.json.Json;
import io.fettle.platform.text.Figures;
import io.fettle.platform.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description =
                "Send a CSV, TSV or xlsx file of assets, readings, work orders or bookings, or an export, to a running server.",
        footer = "%nExample: fettle import records.csv --class loader --column meter=hours --value PM01=failure")
final class ImportCommand implements Callable<Integer> {
    private static final int REFUSALS_SHOWN = 20;

    /** @param number the import's, to undo it by */
    private record Outcome(
            @JsonUnwrapped ImportReport report,
            @Nullable Long number,
            @Nullable Long added) {}

    @Parameters(
            paramLabel = "FILE",
            description = "A table under a row of headers, or the JSON Lines of `fettle export`.")
    Path file;

    @Option(names = "--class", paramLabel = "ID", description = "The class of assets that are not known yet.")
    @Nullable
    String classId;

    @Option(
            names = "--contents",
            paramLabel = "KIND",
            description = "records, assets or bookings, where the headers mislead.")
    @Nullable
    String contents;

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADER",
            description =
                    "Which header holds a field: asset, date, time, event, meter, cost, description, status or class; for assets also name, depot, age, since-pm; for bookings start, end, mission, duration, severity, lessee. With no header, none does.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--value",
            paramLabel = "TEXT=EVENT",
            description =
                    "Which text means an event: reading, failure, major-failure, pm, replacement or ignore. A status means done or ignore.")
    List<String> values = new ArrayList<>();

    @Option(names = "--event", paramLabel = "EVENT", description = "What every row is, where no column says so.")
    @Nullable
    String event;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd, where 03/04/24 could be any.")
    @Nullable
    String dateOrder;

    @Mixin
    DialectOptions dialect;

    @Option(
            names = "--mapping",
            paramLabel = "NAME",
            description = "Start from the options that were saved under this name.")
    @Nullable
    String saved;

    @Option(
            names = "--save-mapping",
            paramLabel = "NAME",
            description = "Save the options on the server, under this name.")
    @Nullable
    String saveAs;

    @Option(names = "--dry-run", description = "Check the file, and send none of it.")
    boolean dryRun;

    @Mixin
    ServerChoice server;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        Text.requireId("--mapping", saved);
        Text.requireId("--save-mapping", saveAs);
        var given = new Mapping(
                classId,
                DialectOptions.constant(Contents.class, "--contents", contents),
                DialectOptions.constant(Meaning.class, "--event", event),
                columns.stream().map(Mapping.Column::of).toList(),
                values.stream().map(Mapping.Value::of).toList(),
                dialect.with(dateOrder));
        boolean export = ExportFile.isOne(file.toRealPath());
        FettleClient client = server.connect();
        try (var bars = new Bars()) {
            long refused = export ? restore(client, bars) : importTable(given, client, bars);
            return refused == 0 ? 0 : Fettle.BAD_INPUT;
        }
    }

    private long importTable(Mapping given, FettleClient client, Bars bars) throws IOException {
        Mapping mapping = given.over(
                saved == null
                        ? Mapping.NONE
                        : Json.readOwn(
                                        client.get("import-mappings/" + FettleClient.escaped(saved)),
                                        Mappings.Saved.class)
                                .mapping());
        var fleet = new Fleet(
                client.list("classes", "", Fleet.ClassFacts.class), client.list("assets", "", Fleet.Asset.class));
        var records = new FileImport(mapping.tableIn(file), mapping, fleet, Instant.now(), bars);
        if (saveAs != null) {
            client.put("import-mappings/" + FettleClient.escaped(saveAs), Json.write(mapping));
        }
        ImportReport report = records.report();
        Optional<Imports.Finished> finished = Optional.empty();
        if (!dryRun && report.events() > 0) {
            Upload upload = Upload.ofFile(client, String.valueOf(file.getFileName()));
            records.send(upload::add, bars);
            finished = Optional.of(upload.finish());
            await(client, finished.get().mark(), bars.countingDown("Planning", report.events()));
        }
        bars.close();
        if (output.json) {
            output.line(Json.write(new Outcome(
                    report,
                    finished.map(Imports.Finished::number).orElse(null),
                    finished.map(Imports.Finished::added).orElse(null))));
        } else {
            show(report);
            finished.ifPresent(it -> output.line(
                    it.inWords() + (it.number() == null ? "" : " To take them back: fettle undo " + it.number())));
        }
        return report.refusedRows();
    }

    /** The classes go last, so that no fit is made from half of the history. */
    private long restore(FettleClient client, Bars bars) throws IOException {
        var export = new ExportFile(file, Instant.now(), bars.begin("Checking", -1));
        ExportFile.Report report = export.report();
        Map<String, ClassSpec> present = new HashMap<>();
        client.list("classes", "", JsonNode.class)
                .forEach(it -> present.put(it.path("id").asText(), Json.readOwn(it, ClassSpec.class)));
        for (ExportLine.ClassLine it : export.classes()) {
            if (!present.getOrDefault(it.id(), it.history().latest())
                    .equals(it.history().latest())) {
                throw new InvalidField(
                        "",
                        "the class " + Text.quoted(it.id())
                                + " is defined otherwise on this server, so nothing was imported");
            }
        }
        if (!dryRun) {
            var upload = new Upload(client);
            Runnable step = bars.begin("Sending ", report.events());
            export.send(it -> {
                upload.add(it);
                step.run();
            });
            await(client, upload.finish().mark(), bars.countingDown("Storing ", report.events()));
            Set<String> depots = client.list("depots", "", JsonNode.class)
                    .map(it -> it.path("id").asText())
                    .collect(Collectors.toSet());
            export.depots().stream()
                    .filter(it -> !depots.contains(it.id()))
                    .forEach(it -> client.put("depots/" + FettleClient.escaped(it.id()), Json.write(it.depot())));
            export.classes()
                    .forEach(it ->
                            client.put("restored-classes/" + FettleClient.escaped(it.id()), Json.write(it.history())));
            await(client, Settling.now(client), bars.countingDown("Planning", -1));
        }
        bars.close();
        if (output.json) {
            output.line(Json.write(report));
        } else {
            show(report.refused(), report.refusedRows());
            output.line((dryRun ? "Would import " : "Imported ") + Figures.count(report.events(), "event") + ", "
                    + report.classes() + (report.classes() == 1 ? " class" : " classes") + " and "
                    + Figures.count(report.depots(), "depot") + "; " + Figures.count(report.refusedRows(), "line")
                    + " refused.");
        }
        return report.refusedRows();
    }

    private void await(FettleClient client, String mark, LongConsumer unread) {
        if (!Settling.await(client, mark, unread)) {
            output.note(Settling.STALLED_NOTE);
        }
    }

    private void show(ImportReport report) {
        show(report.refused(), report.refusedRows());
        output.line("Read as " + PublicName.of(report.contents()) + ": "
                + report.columns().stream()
                        .map(it -> PublicName.of(it.field()) + "=" + Text.brief(it.header()))
                        .collect(Collectors.joining(", "))
                + ".");
        if (!report.unusedColumns().isEmpty()) {
            output.line("Columns not used: "
                    + report.unusedColumns().stream().map(Text::brief).collect(Collectors.joining(", ")) + ".");
        }
        report.notes().forEach(output::line);
        output.line(report.inWords(dryRun ? "Would import" : "Imported"));
    }

    /** Each reason once, so that one unknown word does not hide the others. */
    private void show(List<ImportReport.Refusal> refused, long all) {
        Map<String, List<ImportReport.Refusal>> byReason = refused.stream()
                .collect(Collectors.groupingBy(ImportReport.Refusal::reason, LinkedHashMap::new, Collectors.toList()));
        long left = all;
        for (List<ImportReport.Refusal> alike :
                byReason.values().stream().limit(REFUSALS_SHOWN).toList()) {
            String others = alike.size() == 1 ? "" : " and " + Figures.number(alike.size() - 1) + " more";
            output.line(
                    "line " + alike.get(0).line() + others + ": " + alike.get(0).reason());
            left -= alike.size();
        }
        if (left > 0) {
            output.line("... and " + Figures.number((double) left) + " more; --json lists up to "
                    + Figures.number(ImportReport.MOST_REFUSALS) + ".");
        }
    }
}
