package io.fettle.imports.files;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.imports.table.Cell;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Dialect;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Numbers;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.Observation;
import io.fettle.model.fitting.SignalHistory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads a history to fit: either {@code asset,time,event}, or {@code time,event,entry} with one life a row. Either may have a
 * {@code severity} column, and columns of signals. A row that is left out would bias the fit, so any bad one refuses the file.
 */
public final class HistoryFile {
    private static final int MOST_ROWS = 5_000_000;
    private static final List<String> FAILED = Names.keys("1, failed, failure, f, yes, true");
    private static final List<String> RUNNING = Names.keys("0, running, suspended, suspension, censored, s, no, false");

    enum Part implements Columns.Named {
        ASSET,
        TIME,
        EVENT,
        ENTRY,
        SEVERITY;

        @Override
        public List<String> usualNames() {
            return switch (this) {
                case ASSET -> Field.ASSET.usualNames();
                case TIME ->
                    Stream.of(
                                    Names.keys("time, age, time to failure, life"),
                                    Field.METER.usualNames(),
                                    Units.METER_NAMES,
                                    List.of("days"))
                            .flatMap(List::stream)
                            .toList();
                case EVENT ->
                    Stream.concat(Field.EVENT.usualNames().stream(), Stream.of("failed", "status", "state"))
                            .toList();
                case ENTRY -> Names.keys("entry, entry age, entry time");
                case SEVERITY -> Field.SEVERITY.usualNames();
            };
        }
    }

    /** What a row can say. A reading only shows that the asset was still watched. */
    enum Word {
        START,
        FAILURE,
        PM,
        REPLACEMENT,
        END,
        READING,
        IGNORE
    }

    private final Table table;
    private final Columns<Part> columns;
    private final Map<String, Word> given = new HashMap<>();
    private final Map<Part, Numbers> numbers = new EnumMap<>(Part.class);
    private final SignalColumns signals;
    private final Map<String, Word> words = new HashMap<>();
    private final Set<String> units = new TreeSet<>();
    private Observations observations;
    private boolean takenAtOnce = true;
    private long rows;

    private HistoryFile(Table table, Map<Part, String> headers, List<String> values, List<String> signalHeaders) {
        this.table = table;
        columns = new Columns<>(table, List.of(Part.values()), headers);
        signals = new SignalColumns(table, columns, signalHeaders);
        observations = new Observations(signals.names());
        columns.require(Part.TIME);
        columns.require(Part.EVENT);
        for (String option : values) {
            OptionPair pair = OptionPair.of("--value", "TEXT=EVENT", option, option.lastIndexOf('='));
            given.put(Names.folded(pair.left()), pair.right(Word.class));
        }
        Stream.of(Part.TIME, Part.ENTRY, Part.SEVERITY)
                .forEach(part -> columns.find(part).ifPresent(it -> numbers.put(part, new Numbers(table.column(it)))));
    }

    /**
     * @param columns each as {@code FIELD=HEADER}
     * @param values each as {@code TEXT=EVENT}
     * @param noted told what was assumed
     */
    public static History read(
            Path file, Dialect dialect, List<String> columns, List<String> values, Consumer<String> noted)
            throws IOException {
        return read(file, dialect, columns, values, List.of(), noted).history();
    }

    /** @param signals the headers of the columns that hold signals */
    public static SignalHistory read(
            Path file,
            Dialect dialect,
            List<String> columns,
            List<String> values,
            List<String> signals,
            Consumer<String> noted)
            throws IOException {
        Map<Part, String> headers = new EnumMap<>(Part.class);
        columns.stream()
                .map(it -> OptionPair.of("--column", "FIELD=HEADER", it, it.indexOf('=')))
                .forEach(it -> headers.put(it.left(Part.class), it.right()));
        List<String> named =
                Stream.concat(headers.values().stream(), signals.stream()).toList();
        var reader = new HistoryFile(
                Table.of(file, dialect, Columns.likeness(List.of(Part.values()), named)), headers, values, signals);
        reader.table.notes().forEach(noted);
        reader.survey(dialect).forEach(noted);
        return reader.history();
    }

    /** It also takes the rows as if they had decimal points, which mostly saves reading the file again. */
    private List<String> survey(Dialect dialect) throws IOException {
        table.forEach(row -> {
            if (++rows > MOST_ROWS) {
                throw new InvalidField("", "a history may have at most " + Figures.count(MOST_ROWS, "row"));
            }
            numbers.forEach((part, column) -> column.survey(row.line(), row.cell(columns.require(part))));
            signals.survey(row);
            try {
                if (takenAtOnce) {
                    add(row);
                }
            } catch (InvalidField perhapsMisread) {
                takenAtOnce = false;
            }
        });
        List<Numbers> all = Stream.concat(numbers.values().stream(), signals.numbers().stream())
                .toList();
        List<String> notes = Numbers.settle(
                all, dialect.decimal(), Optional.of(Numbers.Mark.POINT).filter(it -> table.isCommaSeparated()));
        takenAtOnce &= all.stream().allMatch(Numbers::readsAsUnsettled);
        return notes;
    }

    private SignalHistory history() throws IOException {
        if (!takenAtOnce) {
            observations = new Observations(signals.names());
            units.clear();
            table.forEach(row -> {
                try {
                    add(row);
                } catch (InvalidField invalid) {
                    throw new InvalidField("line " + row.line() + ":", Text.why(invalid));
                }
            });
        }
        return observations.history();
    }

    private void add(TableRow row) {
        row.requireWhole();
        String event = text(row, Part.EVENT).orElse("");
        if (given.get(Names.folded(event)) == Word.IGNORE) {
            return;
        }
        double time = number(row, Part.TIME).orElseThrow(() -> new InvalidField("time", "is empty"));
        double severity = number(row, Part.SEVERITY).orElse(1.0);
        if (!columns.has(Part.ASSET) || columns.has(Part.ENTRY)) {
            double entry = number(row, Part.ENTRY).orElse(0.0);
            Require.between("entry", entry, 0, Math.max(0, time));
            var start = new Observation(entry, Observation.Kind.START, severity);
            boolean failed = words.computeIfAbsent(event, this::outcome) == Word.FAILURE;
            var end = new Observation(time, failed ? Observation.Kind.FAILURE : Observation.Kind.END, severity);
            observations.addLife(row.line(), start, end, signals.read(row));
            return;
        }
        String asset = text(row, Part.ASSET).orElseThrow(() -> new InvalidField("asset", "is empty"));
        Text.requireId("asset", asset);
        Word word = words.computeIfAbsent(event, this::word);
        if (word != Word.IGNORE) {
            observations.addValues(asset, time, signals.read(row));
        }
        if (word == Word.READING) {
            observations.addReading(asset, time, severity);
        } else if (word != Word.IGNORE) {
            observations.add(asset, new Observation(time, Observation.Kind.valueOf(word.name()), severity), row.line());
        }
    }

    private Word word(String event) {
        return Optional.ofNullable(given.get(Names.folded(event)))
                .or(() -> Stream.of(Word.values())
                        .filter(it -> PublicName.of(it).equals(Names.key(event)))
                        .findFirst())
                .or(() -> Meaning.ofEvent(event)
                        .filter(it -> it != Meaning.FAILURE_AND_REPLACEMENT && it != Meaning.OTHER_WORK)
                        .map(it -> it == Meaning.MAJOR_FAILURE ? Word.FAILURE : Word.valueOf(it.name())))
                .orElseThrow(
                        () -> new InvalidField(
                                "event",
                                "is " + Text.quoted(event) + ". Say what it means with --value "
                                        + Text.quoted(event + "=EVENT")
                                        + ", where EVENT is failure, pm, replacement, start, end, reading or ignore; for one life a row, leave the asset out with --column asset="));
    }

    private Word outcome(String event) {
        String key = Names.folded(event).replaceFirst("(?<=^[01])[.,]0*$", "");
        return Optional.ofNullable(given.get(Names.folded(event)))
                .filter(it -> it == Word.FAILURE || it == Word.END)
                .or(() -> Optional.ofNullable(
                        FAILED.contains(key) ? Word.FAILURE : RUNNING.contains(key) ? Word.END : null))
                .orElseThrow(
                        () -> new InvalidField(
                                "event",
                                "must be 1 for failed or 0 for still running; for failure, pm and the like, give an asset column and no entry"));
    }

    /** A unit may stand beside the usages, if it is the same throughout. */
    private Optional<Double> number(TableRow row, Part part) {
        return cell(row, part).map(cell -> {
            Numbers.Amount amount = requireNonNull(numbers.get(part)).read(cell);
            if (!amount.label().isEmpty()) {
                units.add(PublicName.of(Units.named(amount.label())
                        .filter(it -> part != Part.SEVERITY)
                        .orElseThrow(() -> new InvalidField(
                                PublicName.of(part), "must be a number, but is " + Text.quoted(cell.text())))));
            }
            if (units.size() > 1) {
                throw new InvalidField(PublicName.of(part), "mixes " + String.join(" and ", units));
            }
            return amount.value();
        });
    }

    private Optional<String> text(TableRow row, Part part) {
        return cell(row, part).map(Cell::text);
    }

    private Optional<Cell> cell(TableRow row, Part part) {
        return columns.find(part).flatMap(it -> row.cell(it).readable(PublicName.of(part)));
    }
}
