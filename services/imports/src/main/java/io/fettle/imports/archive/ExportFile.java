package io.fettle.imports.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.imports.files.ImportReport;
import io.fettle.imports.table.Lines;
import io.fettle.imports.table.TextFile;
import io.fettle.model.InvalidField;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedReader;

/** An export, or any JSON Lines of CloudEvents. Making one checks the whole file. */
public final class ExportFile {
    private static final int LONGEST_LINE = 4 << 20;

    /** @param refused the first of the {@code refusedRows} */
    public record Report(
            long rows, int classes, int depots, long events, long refusedRows, List<ImportReport.Refusal> refused) {}

    private final Path file;
    private final Instant now;
    private final List<ExportLine.ClassLine> classes = new ArrayList<>();
    private final List<ExportLine.DepotLine> depots = new ArrayList<>();
    private final List<ImportReport.Refusal> refused = new ArrayList<>();
    private long rows;
    private long events;
    private long refusedRows;
    private boolean open;

    public ExportFile(Path file, Instant now, Runnable step) throws IOException {
        this.file = file;
        this.now = now;
        forEachLine((text, line) -> {
            rows++;
            step.run();
            Optional<ExportLine> other;
            try {
                JsonNode json = parse(text);
                other = ExportLine.in(json);
                if (other.isEmpty()) {
                    CloudEvents.structured(json).notAheadOf(now);
                    events++;
                }
            } catch (InvalidField invalid) {
                if (refusedRows++ < ImportReport.MOST_REFUSALS) {
                    refused.add(new ImportReport.Refusal(line, Text.why(invalid)));
                }
                return;
            }
            other.ifPresent(this::take);
        });
        if (open) {
            throw new InvalidField(
                    "",
                    "the export has been cut short, since its last line is missing. Export again, or remove its first line to take what there is");
        }
    }

    /** Whether it begins as a JSON object does. */
    public static boolean isOne(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (BufferedReader in = TextFile.openJson(Files.newInputStream(file))) {
            return IOUtils.toString(new BoundedReader(in, 1000)).matches("(?s)\\s*\\{\\s*\".*");
        }
    }

    public Report report() {
        return new Report(rows, classes.size(), depots.size(), events, refusedRows, List.copyOf(refused));
    }

    public List<ExportLine.ClassLine> classes() {
        return List.copyOf(classes);
    }

    public List<ExportLine.DepotLine> depots() {
        return List.copyOf(depots);
    }

    public void send(Consumer<Event> destination) throws IOException {
        forEachLine((text, line) -> {
            Event event;
            try {
                event = CloudEvents.structured(parse(text)).notAheadOf(now);
            } catch (InvalidField noEvent) {
                return;
            }
            destination.accept(event);
        });
    }

    private void take(ExportLine line) {
        if (line instanceof ExportLine.Begin begin && begin.format() > ExportLine.FORMAT) {
            throw new InvalidField("", "the export has format " + begin.format() + ", and so needs a later Fettle");
        } else if (line instanceof ExportLine.ClassLine it) {
            classes.add(it);
        } else if (line instanceof ExportLine.DepotLine it) {
            depots.add(it);
        } else {
            open = line instanceof ExportLine.Begin;
        }
    }

    private static JsonNode parse(String line) {
        return Json.parse(TextFile.readableJson(line).getBytes(UTF_8));
    }

    private void forEachLine(ObjLongConsumer<String> reader) throws IOException {
        try (var lines = new Lines(TextFile.openJson(Files.newInputStream(file)), LONGEST_LINE)) {
            long number = 1;
            for (String line = lines.next(number); !line.isEmpty(); line = lines.next(++number)) {
                if (!line.isBlank()) {
                    reader.accept(line, number);
                }
            }
        }
    }
}
