package io.fettle.gateway.files;

import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.Observation;
import io.fettle.platform.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads a history to fit: either {@code asset,time,event}, or {@code time,event,entry} with one life a row. Either may have a
 * {@code severity} column. A row that is left out would bias the fit, so any bad one refuses the file.
 */
public final class HistoryFile {
    /** Where an asset's observation starts or ends, and the line that says so. */
    private record Bound(double time, long line) {}

    private final List<String> headers;
    private final Map<String, List<Observation>> entries = new LinkedHashMap<>();
    private final Map<String, Bound> starts = new HashMap<>();
    private final Map<String, Bound> ends = new HashMap<>();

    private HistoryFile(CsvRows.Cells header) {
        headers = header.cells().stream().map(Mapping::folded).toList();
        for (String name : List.of("asset", "time", "event", "entry", "severity")) {
            int count = Collections.frequency(headers, name);
            if (count > 1 || (count == 0 && (name.equals("time") || name.equals("event")))) {
                throw new InvalidField(
                        "line " + header.line(),
                        "must have one column " + Text.quoted(name)
                                + "; the headers, separated by commas, are asset,time,event or time,event,entry");
            }
        }
    }

    public static History read(Path file) throws IOException {
        try (CsvRows csv = new CsvRows(file)) {
            var reader = new HistoryFile(csv.next().orElseThrow(() -> new InvalidField("", "the file is empty")));
            for (Optional<CsvRows.Cells> row = csv.next(); row.isPresent(); row = csv.next()) {
                try {
                    reader.add(row.get());
                } catch (InvalidField invalid) {
                    throw new InvalidField("line " + row.get().line() + ":", Text.why(invalid));
                }
            }
            reader.ends.forEach(reader::requireNothingAfter);
            return new History(reader.entries);
        }
    }

    private void add(CsvRows.Cells row) {
        List<String> cells = CsvRows.fitting(row.cells(), headers.size());
        double time = number(cells, "time").orElseThrow(() -> new InvalidField("time", "is empty"));
        double severity = number(cells, "severity").orElse(1.0);
        String event = Mapping.folded(cell(cells, "event").orElse(""));
        if (headers.contains("asset") && !headers.contains("entry")) {
            String asset = cell(cells, "asset").orElseThrow(() -> new InvalidField("asset", "is empty"));
            Text.requireId("asset", asset);
            add(
                    asset,
                    new Observation(time, PublicName.parse(Observation.Kind.class, "event", event), severity),
                    row.line());
            return;
        }
        if (!event.matches("[01](\\.0*)?")) {
            throw new InvalidField(
                    "event",
                    "must be 1 for failed or 0 for still running; for failure, pm and the like, give an asset column and no entry");
        }
        double entry = number(cells, "entry").orElse(0.0);
        Require.between("entry", entry, 0, Math.max(0, time));
        entries.put(
                "on line " + row.line(),
                List.of(
                        new Observation(entry, Observation.Kind.START, severity),
                        new Observation(
                                time,
                                event.startsWith("1") ? Observation.Kind.FAILURE : Observation.Kind.END,
                                severity)));
    }

    private void add(String asset, Observation entry, long line) {
        if (entry.kind() == Observation.Kind.START || entry.kind() == Observation.Kind.END) {
            Bound earlier = (entry.kind() == Observation.Kind.START ? starts : ends)
                    .putIfAbsent(asset, new Bound(entry.time(), line));
            if (earlier != null) {
                throw new InvalidField(
                        "asset " + Text.quoted(asset),
                        "has two " + PublicName.of(entry.kind()) + " rows, on lines " + earlier.line() + " and "
                                + line);
            }
        }
        entries.computeIfAbsent(asset, name -> new ArrayList<>()).add(entry);
    }

    private void requireNothingAfter(String asset, Bound end) {
        if (entries.getOrDefault(asset, List.of()).stream().anyMatch(entry -> entry.time() > end.time())) {
            throw new InvalidField(
                    "asset " + Text.quoted(asset), "has a row that is later than its end, on line " + end.line());
        }
    }

    private Optional<Double> number(List<String> cells, String column) {
        return cell(cells, column).map(text -> CsvRows.number(column, text));
    }

    private Optional<String> cell(List<String> cells, String column) {
        return headers.contains(column) ? CsvRows.text(column, cells.get(headers.indexOf(column))) : Optional.empty();
    }
}
