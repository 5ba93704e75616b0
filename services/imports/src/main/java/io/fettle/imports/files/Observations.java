package io.fettle.imports.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.Observation;
import io.fettle.model.fitting.SignalHistory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the rows of a {@link HistoryFile} by asset, and checks that they fit together. */
final class Observations {
    /** Where an asset's observation starts or ends, and the line that says so. */
    private record Bound(double time, long line) {}

    /** A fit names a life only if it ends at age 0, and a million names would take much of the heap. */
    private static final String UNNAMED = "";

    /** The values that a row gave, with NaN for its empty cells. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too busy for lists.
    private record Measured(double time, double[] values) {}

    /** Whole lives need no sorting, so a million of them are never held twice. */
    private final History.Builder lives = new History.Builder();

    private final SignalHistory.Builder signals;
    private final Map<String, List<Measured>> measured = new HashMap<>();
    private final Map<String, List<Observation>> entries = new LinkedHashMap<>();
    private final Map<String, Bound> starts = new HashMap<>();
    private final Map<String, Bound> ends = new HashMap<>();
    private final Map<String, Observation> lastReadings = new HashMap<>();

    Observations(List<String> signalNames) {
        signals = new SignalHistory.Builder(signalNames);
    }

    /** A row that is a whole life, of an asset with no name. */
    void addLife(long line, Observation start, Observation end, double[] values) {
        lives.nextAsset(end.time() == 0 ? "on line " + line : UNNAMED);
        lives.add(start, false, 1, null);
        lives.add(end, true, 1, null);
        signals.nextAsset();
        if (values.length > 0) {
            signals.add(0, values);
        }
    }

    /** Of two values at one time, that of the later row stands. */
    void addValues(String asset, double time, double[] values) {
        for (double value : values) {
            if (!Double.isNaN(value)) {
                measured.computeIfAbsent(asset, name -> new ArrayList<>()).add(new Measured(time, values));
                return;
            }
        }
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

    SignalHistory history() {
        if (entries.isEmpty()) {
            return signals.build(lives.build());
        }
        ends.forEach(this::requireNothingAfter);
        lastReadings.forEach((asset, last) -> {
            List<Observation> own = requireNonNull(entries.get(asset));
            if (!ends.containsKey(asset) && own.stream().allMatch(it -> it.time() < last.time())) {
                own.add(last);
            }
        });
        for (String asset : entries.keySet()) {
            signals.nextAsset();
            List<Measured> own = requireNonNullElse(measured.remove(asset), List.of());
            own.stream()
                    .sorted(Comparator.comparingDouble(Measured::time))
                    .forEachOrdered(it -> signals.add(it.time(), it.values()));
        }
        return signals.build(new History(entries));
    }

    private void requireNothingAfter(String asset, Bound end) {
        if (entries.getOrDefault(asset, List.of()).stream().anyMatch(entry -> entry.time() > end.time())) {
            throw new InvalidField(
                    "asset " + Text.quoted(asset), "has a row that is later than its end, on line " + end.line());
        }
    }
}
