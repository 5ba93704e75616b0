package io.fettle.imports.files;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.Observation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the rows of a {@link HistoryFile} by asset, and checks that they fit together. */
final class Observations {
    /** Where an asset's observation starts or ends, and the line that says so. */
    private record Bound(double time, long line) {}

    private final Map<String, List<Observation>> entries = new LinkedHashMap<>();
    private final Map<String, Bound> starts = new HashMap<>();
    private final Map<String, Bound> ends = new HashMap<>();
    private final Map<String, Observation> lastReadings = new HashMap<>();

    /** A row that is a whole life, of an asset with no name. */
    void addLife(long line, List<Observation> life) {
        entries.put("on line " + line, life);
    }

    /** The last reading ends the observation, if no row says otherwise. */
    void addReading(String asset, double time, double severity) {
        entries.computeIfAbsent(asset, name -> new ArrayList<>());
        lastReadings.merge(
                asset,
                new Observation(time, Observation.Kind.END, severity),
                (one, other) -> other.time() > one.time() ? other : one);
    }

    void add(String asset, Observation entry, long line) {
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

    History history() {
        ends.forEach(this::requireNothingAfter);
        lastReadings.forEach((asset, last) -> {
            List<Observation> own = requireNonNull(entries.get(asset));
            if (!ends.containsKey(asset) && own.stream().allMatch(it -> it.time() < last.time())) {
                own.add(last);
            }
        });
        return new History(entries);
    }

    private void requireNothingAfter(String asset, Bound end) {
        if (entries.getOrDefault(asset, List.of()).stream().anyMatch(entry -> entry.time() > end.time())) {
            throw new InvalidField(
                    "asset " + Text.quoted(asset), "has a row that is later than its end, on line " + end.line());
        }
    }
}
