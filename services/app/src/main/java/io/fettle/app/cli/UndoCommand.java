package io.fettle.app.cli;

import io.fettle.app.client.FettleClient;
import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.imports.runs.Imports;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.store.imports.ImportRun;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "undo",
        description = "Take back what an import added, or list the imports.",
        footer = "%nExample: fettle undo 3")
final class UndoCommand extends ServerCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "NUMBER",
            description = "The import's. Without it, the imports are listed.")
    @Nullable
    Long number;

    @Override
    public Integer call() throws IOException {
        FettleClient client = server.connect();
        Stream<ImportRun> runs = client.list("imports", "", ImportRun.class);
        if (number == null) {
            List<ImportRun> all = runs.toList();
            output.show(all, () -> show(all));
            return 0;
        }
        ImportRun run = runs.filter(it -> Objects.equals(number, it.number()))
                .findFirst()
                .orElseThrow(() -> new InvalidField("", "there is no import " + number + "; `fettle undo` lists them"));
        Imports.Undone undone =
                Json.readOwn(client.postPatiently("imports/" + run.id() + "/undo"), Imports.Undone.class);

        try (var bars = new Bars()) {
            client.settleOrSay(undone.mark(), bars.countingDown("Planning", undone.removed()), output::note);
        }
        output.line(
                output.json
                        ? Json.write(undone)
                        : run.state() == ImportRun.State.UNDONE
                                ? "Import " + number + " has been undone already."
                                : undone.inWords());
        return 0;
    }

    private void show(List<ImportRun> runs) {
        if (runs.isEmpty()) {
            output.line("No file has been imported.");
        } else {
            var table = new TextTable(
                    Set.of(0, 4, 5, 6), "NUMBER", "FILE", "WHEN", "BY", "EVENTS", "NEW", "CORRECTED", "STATE");
            runs.forEach(it -> table.add(
                    Long.toString(it.number()),
                    it.file(),
                    Figures.local(it.startedAt(), ZoneId.of("UTC")),
                    it.account(),
                    Figures.number((double) it.events()),
                    Figures.number((double) it.added()),
                    Figures.number((double) it.corrected()),
                    PublicName.of(it.state())));
            table.lines().forEach(output::line);
        }
    }
}
