package io.fettle.gateway.files;

import io.fettle.model.InvalidField;
import io.fettle.platform.event.Event;
import io.fettle.platform.event.EventData;
import io.fettle.platform.event.EventType;
import io.fettle.platform.json.Json;
import io.fettle.platform.text.Digest;
import io.fettle.platform.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Turns a file of records into events. It reads the file twice: once to check it and to find each asset's first row,
 * and once to send it. An event's id comes from its content, so what was imported before is a duplicate.
 */
public final class FileImport {
    private static final String SOURCE = "/fettle/import";
    private static final int ID_BYTES = 16;

    /**
     * What the server knows already.
     *
     * @param zones each class's time zone
     * @param classOfAsset each asset's class
     */
    public record Fleet(Map<String, ZoneId> zones, Map<String, String> classOfAsset) {}

    private record Dated(Layout.Line line, String classId, Instant time) {}

    private final Path file;
    private final Mapping mapping;
    private final Fleet fleet;
    private final Instant now;
    private final Map<String, Dated> firstRows = new LinkedHashMap<>();
    private final ImportReport report;

    /** Checks the whole file, and sends nothing. */
    public FileImport(Path file, Mapping mapping, Fleet fleet, Instant now) throws IOException {
        this.file = file;
        this.mapping = mapping;
        this.fleet = fleet;
        this.now = now;
        if (mapping.classId() != null) {
            zoneOf("--class", mapping.classId());
        }
        report = read(row -> firstRows.merge(
                row.line().assetId(), row, (first, other) -> other.time().isBefore(first.time()) ? other : first));
    }

    public ImportReport report() {
        return report;
    }

    /** Hands over the registrations, and then every row that was not refused. */
    public void send(Consumer<Event> destination) throws IOException {
        newcomers()
                .forEach(first -> destination.accept(event(first, EventData.AssetRegistered.in(first.classId()), 1)));
        Map<String, Integer> seen = new HashMap<>();
        read(row -> {
            EventData data = row.line().data();
            // Two equal failures are two failures, while two equal readings say one thing.
            destination.accept(event(
                    row,
                    data,
                    data instanceof EventData.MeterRead ? 1 : seen.merge(digest(row, data), 1, Integer::sum)));
        });
    }

    private Stream<Dated> newcomers() {
        return firstRows.values().stream()
                .filter(first -> !fleet.classOfAsset().containsKey(first.line().assetId()));
    }

    private ImportReport read(Consumer<Dated> accepted) throws IOException {
        try (CsvRows csv = new CsvRows(file)) {
            var layout = new Layout(csv.next().orElseThrow(() -> new InvalidField("", "the file is empty")), mapping);
            List<ImportReport.Refusal> refused = new ArrayList<>();
            long rows = 0;
            long events = 0;
            for (Optional<CsvRows.Cells> next = csv.next(); next.isPresent(); next = csv.next()) {
                rows++;
                Optional<Dated> row;
                try {
                    row = layout.read(next.get().cells()).map(line -> dated(line, layout));
                } catch (InvalidField invalid) {
                    refused.add(new ImportReport.Refusal(next.get().line(), Text.why(invalid)));
                    continue;
                }
                row.ifPresent(accepted);
                events += row.isPresent() ? 1 : 0;
            }
            return new ImportReport(
                    rows,
                    events,
                    rows - events - refused.size(),
                    firstRows.size(),
                    (int) newcomers().count(),
                    refused,
                    layout.unusedHeaders());
        }
    }

    private Dated dated(Layout.Line line, Layout layout) {
        String classId = Optional.ofNullable(fleet.classOfAsset().get(line.assetId()))
                .or(() -> Optional.ofNullable(line.classId()))
                .orElseThrow(() -> new InvalidField(
                        "",
                        "the asset " + Text.quoted(line.assetId()) + " is not known yet; give its class with --class"));
        Instant time = line.when().in(zoneOf(layout.column(Mapping.Field.CLASS), classId));
        Event.requireCredible(layout.column(Mapping.Field.DATE), time);
        Event.requireNotAhead(layout.column(Mapping.Field.DATE), time, now);
        return new Dated(line, classId, time);
    }

    private ZoneId zoneOf(String field, String classId) {
        return Optional.ofNullable(fleet.zones().get(classId))
                .orElseThrow(() -> new InvalidField(
                        field,
                        "names " + Text.quoted(classId)
                                + ", which is not defined; define it with: fettle class ID FILE"));
    }

    private static Event event(Dated row, EventData data, int occurrence) {
        return new Event(
                SOURCE, digest(row, data) + "-" + occurrence, row.line().assetId(), row.time(), data);
    }

    /** Stored histories depend on this staying as it is: another digest would import old files a second time. */
    private static String digest(Dated row, EventData data) {
        String content = Json.write(List.of(
                row.line().assetId(),
                row.line().when().canonical(),
                EventType.of(data).cloudEventType(),
                data));
        return HexFormat.of().formatHex(Digest.of(content), 0, ID_BYTES);
    }
}
