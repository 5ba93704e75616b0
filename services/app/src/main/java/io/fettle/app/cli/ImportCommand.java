package io.fettle.app.cli;

import static java.util.Objects.requireNonNullElse;

import io.fettle.app.client.FettleClient;
import io.fettle.app.client.Upload;
import io.fettle.gateway.files.FileImport;
import io.fettle.gateway.files.ImportReport;
import io.fettle.gateway.files.Mapping;
import io.fettle.model.InvalidField;
import io.fettle.platform.json.Json;
import io.fettle.platform.text.Figures;
import io.fettle.platform.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Send a CSV file of records, one event a row, to a running server.",
        footer = "%nExample: fettle import records.csv --class loader --column meter=hours --value service=pm")
final class ImportCommand implements Callable<Integer> {
    private static final int REFUSALS_SHOWN = 20;

    private record NamedClass(String id, @Nullable ZoneId timeZone) {}

    private record NamedAsset(String id, @Nullable String classId) {}

    @Parameters(paramLabel = "FILE", description = "The records, comma-separated, under a row of headers.")
    Path file;

    @Option(names = "--class", paramLabel = "ID", description = "The class of assets that are not known yet.")
    @Nullable
    String classId;

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADER",
            description = "Which header holds a field: asset, date, event, meter, cost, description or class.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--value",
            paramLabel = "TEXT=EVENT",
            description = "Which text means an event: reading, failure, major-failure, pm, replacement or ignore.")
    List<String> values = new ArrayList<>();

    @Option(names = "--dry-run", description = "Check the file, and send nothing.")
    boolean dryRun;

    @Mixin
    ServerChoice server;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        Mapping mapping = Mapping.of(classId, columns, values);
        if (!Files.isRegularFile(file.toRealPath())) {
            throw new InvalidField(file.toString(), "must be a regular file, since it is read twice");
        }
        FettleClient client = server.connect();
        var records = new FileImport(file, mapping, fleet(client), Instant.now());
        ImportReport report = records.report();
        boolean planned = dryRun || report.events() == 0 || send(records, client);
        show(report);
        if (!planned) {
            output.note("Every event is safe on Kafka, but planning has stalled; see /api/v1/status.");
        }
        return report.refused().isEmpty() ? 0 : Fettle.BAD_INPUT;
    }

    private static FileImport.Fleet fleet(FettleClient client) {
        Map<String, String> classOfAsset = new HashMap<>();
        client.list("assets", "", NamedAsset.class)
                .forEach(asset ->
                        Optional.ofNullable(asset.classId()).ifPresent(id -> classOfAsset.put(asset.id(), id)));
        return new FileImport.Fleet(
                client.list("classes", "", NamedClass.class)
                        .collect(Collectors.toMap(
                                NamedClass::id, it -> requireNonNullElse(it.timeZone(), ZoneOffset.UTC))),
                classOfAsset);
    }

    private static boolean send(FileImport records, FettleClient client) throws IOException {
        long events = records.report().events() + records.report().registered();
        var upload = new Upload(client);
        try (ProgressBar bar = bar("Sending ", events)) {
            records.send(event -> {
                upload.add(event);
                bar.step();
            });
        }
        try (ProgressBar bar = bar("Planning", events)) {
            return upload.finish(unread -> bar.stepTo(Math.max(0, events - unread)));
        }
    }

    /** Drawn on standard error, and only where that is a terminal. */
    private static ProgressBar bar(String task, long events) {
        var builder = new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(events)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(100);
        if (!Boolean.getBoolean("fettle.terminal")) {
            builder.setConsumer(new DelegatingProgressBarConsumer(unseen -> {}, 80));
        }
        return builder.build();
    }

    private void show(ImportReport report) {
        if (output.json) {
            output.line(Json.write(report));
            return;
        }
        report.refused().stream()
                .limit(REFUSALS_SHOWN)
                .forEach(refusal -> output.line("line " + refusal.line() + ": " + refusal.reason()));
        if (report.refused().size() > REFUSALS_SHOWN) {
            output.line("... and " + Figures.number(report.refused().size() - REFUSALS_SHOWN)
                    + " more; --json lists them all.");
        }
        output.line((dryRun ? "Would import " : "Imported ") + Figures.number((double) report.events()) + " of "
                + Figures.count(report.rows(), "row")
                + " for " + Figures.count(report.assets(), "asset") + " (" + Figures.number(report.registered())
                + " new); "
                + Figures.number((double) report.ignored()) + " ignored, "
                + Figures.number(report.refused().size()) + " refused.");
        if (!report.unusedColumns().isEmpty()) {
            output.line("Columns not used: "
                    + report.unusedColumns().stream().map(Text::brief).collect(Collectors.joining(", ")) + ".");
        }
    }
}
