package io.fettle.app.cli;

import io.fettle.app.client.FettleClient;
import io.fettle.app.client.Upload;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.domain.hire.KnownLessees;
import io.fettle.imports.archive.ExportFile;
import io.fettle.imports.files.AssetDirectory;
import io.fettle.imports.files.Contents;
import io.fettle.imports.files.EarlierRows;
import io.fettle.imports.files.FileImport;
import io.fettle.imports.files.ImportReport;
import io.fettle.imports.files.KnownHires;
import io.fettle.imports.files.Mapping;
import io.fettle.imports.files.Meaning;
import io.fettle.imports.files.MeterChoices;
import io.fettle.imports.runs.ImportOutcome;
import io.fettle.imports.runs.Imports;
import io.fettle.imports.runs.Mappings;
import io.fettle.imports.table.Wording;
import io.fettle.model.InvalidField;
import io.fettle.store.imports.RowAnswer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description =
                "Send a CSV, TSV or xlsx file of assets, readings, work orders, bookings, signals or fault codes, or an export, to a running server.",
        footer = "%nExample: fettle import records.csv --class loader --column meter=hours --value PM01=failure")
final class ImportCommand extends ServerCommand {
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
            description = "records, assets, bookings, signals or fault-codes, where the headers mislead.")
    @Nullable
    String contents;

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADER",
            description =
                    "Which header holds a field: asset, date, time, event, item, meter, meter-id, cost, description, cause, payer, down, status, class, order, unit, old-meter, count, parts-cost or labour-cost; for assets also name, depot, age, since-pm; for bookings start, end, mission, duration, severity, lessee; for signals compartment; for fault codes code, fmi, active. With no header, none does.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--value",
            paramLabel = "TEXT=EVENT",
            description =
                    "Which text means an event: reading, failure, major-failure, pm, replacement, failure-and-replacement, other-work, meter-replaced or ignore. A status means done or ignore.")
    List<String> values = new ArrayList<>();

    @Option(names = "--event", paramLabel = "EVENT", description = "What every row is, where no column says so.")
    @Nullable
    String event;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd, where 03/04/24 could be any.")
    @Nullable
    String dateOrder;

    @Option(
            names = "--meter",
            paramLabel = "METER",
            description = "The meter of every row that names none. Default: main.")
    @Nullable
    String meterId;

    @Option(
            names = "--meter-column",
            paramLabel = "METER=HEADER",
            description = "Which header holds a further meter. With no header, none does.")
    List<String> meterColumns = new ArrayList<>();

    @Option(
            names = "--meter-value",
            paramLabel = "TEXT=METER",
            description = "Which meter a text in the meter-id column means.")
    List<String> meterValues = new ArrayList<>();

    @Option(
            names = "--signal-column",
            paramLabel = "SIGNAL=HEADER",
            description =
                    "Which signal a column holds. With no signal, it is passed over. Other columns of numbers go by their headers.")
    List<String> signalColumns = new ArrayList<>();

    @Mixin
    AssetOptions assets;

    @Mixin
    ItemOptions items;

    @Mixin
    DialectOptions dialect;

    @Option(
            names = "--mapping",
            paramLabel = "NAME",
            description =
                    "Start from the options that were saved under this name, or that Fettle has for sap, maximo, atlas-cmms, fleetio-service, fleetio-meters, lubelogger-service, lubelogger-repair or lubelogger-odometer.")
    @Nullable
    String saved;

    @Option(
            names = "--save-mapping",
            paramLabel = "NAME",
            description = "Save the options on the server, under this name.")
    @Nullable
    String saveAs;

    @Option(
            names = "--refused",
            paramLabel = "FILE.csv",
            description = "Write the refused rows there, to mend them and import that file.")
    @Nullable
    Path refusedFile;

    @Option(names = "--dry-run", description = "Check the file, and send none of it.")
    boolean dryRun;

    @Override
    public Integer call() throws IOException {
        Text.requireId("--mapping", saved);
        Text.requireId("--save-mapping", saveAs);
        Text.requireId("--meter", meterId);
        var given = new Mapping(
                classId,
                DialectOptions.constant(Contents.class, "--contents", contents),
                DialectOptions.constant(Meaning.class, "--event", event),
                columns.stream().map(Mapping.Column::of).toList(),
                values.stream().map(Mapping.Value::of).toList(),
                dialect.with(dateOrder),
                items.given(),
                new MeterChoices(
                        meterId,
                        meterColumns.stream().map(MeterChoices.MeterColumn::of).toList(),
                        meterValues.stream().map(MeterChoices.MeterValue::of).toList()),
                signalColumns.stream().map(Mapping.SignalColumn::of).toList(),
                assets.given(),
                null);
        if (refusedFile != null && Files.exists(refusedFile) && Files.isSameFile(refusedFile, file)) {
            throw new InvalidField("--refused", "must not be the file that is imported");
        }
        OutputFile.requireWritable("--refused", refusedFile);
        boolean export = ExportFile.isOne(file.toRealPath());
        FettleClient client = server.connect();
        try (var bars = new Bars()) {
            long refused = export
                    ? new ExportImport(client, bars, output).run(file, dryRun)
                    : importTable(given, client, bars);
            return refused == 0 ? 0 : Fettle.BAD_INPUT;
        }
    }

    private long importTable(Mapping given, FettleClient client, Bars bars) throws IOException {
        Mapping earlier = saved == null
                ? Mapping.NONE
                : client.get("import-mappings/" + FettleClient.escaped(saved), Mappings.Saved.class)
                        .mapping();
        Mapping mapping = given.over(earlier.with(items.left(earlier.itemChoices()), earlier.meterChoices()));
        var fleet = new AssetDirectory(
                client.list("classes", "", AssetDirectory.ClassFacts.class),
                client.list("assets", "", AssetDirectory.Asset.class),
                () -> new KnownHires(
                        new KnownLessees(client.list("lessees", "", KnownHires.Lessee.class)
                                .map(KnownHires.Lessee::id)
                                .toList()),
                        client.list("assets", "", KnownHires.OfAsset.class)));
        var records = new FileImport(mapping.tableIn(file, Wording.COMMAND), mapping, fleet, Instant.now(), bars);
        if (saveAs != null) {
            client.put("import-mappings/" + FettleClient.escaped(saveAs), Json.write(mapping));
        }
        if (refusedFile != null) {
            records.writeRefused(Files.newBufferedWriter(refusedFile));
        }
        EarlierRows ledger =
                question -> Json.readOwn(client.post("import-comparisons", Json.write(question)), RowAnswer.class);
        ImportReport report;
        Optional<Imports.Finished> finished = Optional.empty();
        if (!dryRun && records.hasEvents()) {
            Upload upload = Upload.ofFile(client, String.valueOf(file.getFileName()), records.layoutDigest());
            report = records.send(ledger, upload::add);
            finished = Optional.of(upload.finish());
            client.settleOrSay(finished.get().mark(), bars.countingDown("Planning", report.events()), output::note);
        } else {
            report = records.compare(ledger);
        }
        bars.close();
        if (output.json) {
            output.line(Json.write(ImportOutcome.of(report, finished)));
        } else {
            ImportInWords.of(report, dryRun).forEach(output::line);
            finished.ifPresent(it -> output.line(
                    it.inWords() + (it.number() == null ? "" : " To take them back: fettle undo " + it.number())));
        }
        if (report.refusedRows() > 0 && !output.json) {
            output.note(
                    refusedFile == null
                            ? "To mend the refused rows and send them again, have them written with --refused FILE.csv."
                            : "The refused rows are in " + Text.printable(refusedFile.toString())
                                    + ". Mend them, and import that file with the same options.");
        }
        if (saveAs == null && items.changeConfirmations()) {
            output.note("What was confirmed or taken back holds for this run only. Keep it with --save-mapping NAME.");
        }
        return report.refusedRows();
    }
}
