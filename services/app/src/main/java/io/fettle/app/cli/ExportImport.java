package io.fettle.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.client.FettleClient;
import io.fettle.app.client.Upload;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.imports.archive.ExportFile;
import io.fettle.imports.archive.ExportLine;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Takes what {@code fettle export} wrote into a running server. */
record ExportImport(FettleClient client, Bars bars, Output output) {
    /** Answers how many lines were refused. */
    long run(Path file, boolean dryRun) throws IOException {
        var export = new ExportFile(file, Instant.now(), bars.begin("Checking", -1));
        ExportFile.Report report = export.report();
        requireSameClasses(export);
        if (!dryRun) {
            send(export);
        }
        bars.close();
        output.show(report, () -> ImportInWords.of(report, dryRun).forEach(output::line));
        return report.refusedRows();
    }

    private void requireSameClasses(ExportFile export) {
        Map<String, ClassSpec> present = new HashMap<>();
        client.list("classes", "", JsonNode.class)
                .forEach(it -> present.put(it.path("id").asText(), Json.readOwn(it, ClassSpec.class)));
        for (ExportLine.ClassLine it : export.classes()) {
            ClassSpec exported = it.history().latest();
            if (!present.getOrDefault(it.id(), exported).equals(exported)) {
                throw new InvalidField(
                        "",
                        "the class " + Text.quoted(it.id())
                                + " is defined otherwise on this server, so nothing was imported");
            }
        }
    }

    /** The classes go last, so that no fit is made from half of the history. */
    private void send(ExportFile export) throws IOException {
        long events = export.report().events();
        var upload = new Upload(client);
        Runnable step = bars.begin("Sending ", events);
        export.send(it -> {
            upload.add(it);
            step.run();
        });
        client.settleOrSay(upload.finish().mark(), bars.countingDown("Storing ", events), output::note);
        Set<String> depots = client.list("depots", "", JsonNode.class)
                .map(it -> it.path("id").asText())
                .collect(Collectors.toSet());
        export.depots().stream()
                .filter(it -> !depots.contains(it.id()))
                .forEach(it -> client.put("depots/" + FettleClient.escaped(it.id()), Json.write(it.depot())));
        export.classes()
                .forEach(it ->
                        client.put("restored-classes/" + FettleClient.escaped(it.id()), Json.write(it.history())));
        client.settleOrSay(client.mark(), bars.countingDown("Planning", -1), output::note);
    }
}
