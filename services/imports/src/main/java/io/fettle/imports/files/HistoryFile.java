package io.fettle.imports.files;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.imports.files.HistoryColumns.Part;
import io.fettle.imports.table.Cell;
import io.fettle.imports.table.ColumnValues;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Dialect;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Numbers;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.TableRow;
import io.fettle.imports.table.Wording;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import io.fettle.model.fitting.InspectedLife;
import io.fettle.model.fitting.Observation;
import io.fettle.model.fitting.SignalHistory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a history to fit: either {@code asset,time,event}, or {@code time,event,entry} with one life a row, or as many as its count. Either may have a
 * {@code severity} column, and columns of signals. A row that is left out would bias the fit, so any bad one refuses the file.
 */
public final class HistoryFile {
    private static final int MOST_ROWS = 5_000_000;

    /** How programs write that a failure was never found. */
    private static final Pattern NEVER = Pattern.compile("(?i)inf(inity)?|∞|n/?a|nan|-|\\*");

    /**
     * What the user has said about the file.
     *
     * @param columns each as {@code FIELD=HEADER}
     * @param values each as {@code TEXT=EVENT}
     * @param signals the headers of the columns that hold signals
     * @param event what every row is
     */
    public record Options(
            Dialect dialect,
            List<String> columns,
            List<String> values,
            List<String> signals,
            @Nullable String event) {}

    /** What a file holds. */
    public sealed interface Read {
        /** Which column was read as what. */
        String columns();
    }

    /** Every failure's time is known. */
    public record Timed(SignalHistory history, String columns) implements Read {}

    /** Failures were found at inspections. */
    public record Inspected(List<InspectedLife> lives, String columns) implements Read {}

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
    private final Optional<Word> everyRow;
    private final Optional<LifeOutcomes> outcomes;
    private final boolean wholeLives;
    private final List<InspectedLife> inspected = new ArrayList<>();
    private double lives;
    private Observations observations;
    private boolean takenAtOnce = true;
    private long rows;

    private HistoryFile(Table table, Map<Part, String> headers, Options options) {
        this.table = table;
        columns = new Columns<>(table, List.of(Part.values()), headers);
        signals = new SignalColumns(table, columns, options.signals());
        observations = new Observations(signals.names());
        everyRow = Optional.ofNullable(options.event()).map(it -> PublicName.parse(Word.class, "--event", it));
        wholeLives = HistoryColumns.settle(table, columns, everyRow.isPresent());
        outcomes = columns.find(Part.EVENT).map(it -> new LifeOutcomes(new ColumnValues(table, it)));
        if (wholeLives && everyRow.filter(it -> it != Word.FAILURE).isPresent()) {
            throw new InvalidField("--event", "must be failure, where a row is a whole life");
        }
        if (columns.has(Part.AFTER) && !options.signals().isEmpty()) {
            throw new InvalidField("--signal", "cannot be fitted to failures that were found at inspections");
        }
        for (String option : options.values()) {
            OptionPair pair = OptionPair.of("--value", "TEXT=EVENT", option, option.lastIndexOf('='));
            given.put(Names.folded(pair.left()), pair.right(Word.class));
        }
        Stream.of(Part.TIME, Part.ENTRY, Part.SEVERITY, Part.COUNT, Part.AFTER)
                .forEach(part -> columns.find(part).ifPresent(it -> numbers.put(part, new Numbers(table.column(it)))));
    }

    /** @param noted told what was assumed, and what was passed over */
    public static Read read(Path file, Options options, Consumer<String> noted) throws IOException {
        Map<Part, String> headers = new EnumMap<>(Part.class);
        options.columns().stream()
                .map(it -> OptionPair.of("--column", "FIELD=HEADER", it, it.indexOf('=')))
                .forEach(it -> headers.put(it.left(Part.class), it.right()));
        List<String> named = Stream.concat(headers.values().stream(), options.signals().stream())
                .toList();
        var reader = new HistoryFile(
                Table.of(file, options.dialect(), Columns.likeness(List.of(Part.values()), named), Wording.COMMAND),
                headers,
                options);
        reader.table.notes().forEach(noted);
        reader.survey(options.dialect()).forEach(noted);
        Read read = reader.contents();
        reader.columns.unused().ifPresent(noted);
        reader.onEvents().ifPresent(noted);
        return read;
    }

    /** How words were taken that could mean something else. */
    private Optional<String> onEvents() {
        if (!wholeLives) {
            return words.entrySet().stream()
                    .filter(it -> it.getValue() == Word.REPLACEMENT
                            && !words.containsValue(Word.FAILURE)
                            && !given.containsKey(Names.folded(it.getKey())))
                    .map(Map.Entry::getKey)
                    .sorted()
                    .findFirst()
                    .map(it -> Text.quoted(it)
                            + " is read as a planned replacement. If those parts had failed, say --value "
                            + Text.quoted(it + "=failure") + ".");
        }
        boolean reversed = outcomes.filter(LifeOutcomes::isReversed).isPresent();
        return columns.find(Part.EVENT)
                .filter(it -> given.isEmpty() && (reversed || LifeOutcomes.couldBeEitherWay(columns.values(it))))
                .map(it -> "In " + table.column(it) + ", 1 or yes is a unit that "
                        + (reversed ? "did not fail" : "failed") + "; --value says otherwise.");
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
                all,
                dialect.decimal(),
                Optional.of(Numbers.Mark.POINT).filter(it -> table.isCommaSeparated()),
                table.wording());
        takenAtOnce &= all.stream().allMatch(Numbers::readsAsUnsettled);
        return notes;
    }

    private Read contents() throws IOException {
        if (!takenAtOnce) {
            observations = new Observations(signals.names());
            units.clear();
            inspected.clear();
            lives = 0;
            table.forEach(row -> {
                try {
                    add(row);
                } catch (InvalidField invalid) {
                    throw new InvalidField("line " + row.line() + ":", Text.why(invalid));
                }
            });
        }
        return columns.has(Part.AFTER)
                ? new Inspected(inspected, columns.used())
                : new Timed(observations.history(), columns.used());
    }

    private void add(TableRow row) {
        row.requireWhole();
        String event = text(row, Part.EVENT).orElse("");
        if (given.get(Names.folded(event)) == Word.IGNORE) {
            return;
        }
        if (wholeLives) {
            addLife(row, event);
            return;
        }
        double time = time(row);
        double severity = number(row, Part.SEVERITY).orElse(1.0);
        String asset = text(row, Part.ASSET).orElseThrow(() -> new InvalidField("asset", "is empty"));
        Text.requireId("asset", asset);
        Word word = everyRow.orElseGet(() -> words.computeIfAbsent(event, this::word));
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
                        .filter(it -> it != Meaning.METER_REPLACED
                                && it != Meaning.FAILURE_AND_REPLACEMENT
                                && it != Meaning.OTHER_WORK)
                        .map(it -> it == Meaning.MAJOR_FAILURE ? Word.FAILURE : Word.valueOf(it.name())))
                .orElseThrow(
                        () -> new InvalidField(
                                "event",
                                "is " + Text.quoted(event) + ". Say what it means with --value "
                                        + Text.quoted(event + "=EVENT")
                                        + ", where EVENT is failure, pm, replacement, start, end, reading or ignore; for one life a row, leave the asset out with --column asset="));
    }

    private Word outcome(String event) {
        if (LifeOutcomes.isFoundAtInspection(event)
                && !columns.has(Part.AFTER)
                && !given.containsKey(Names.folded(event))) {
            throw new InvalidField(
                    "event",
                    "is " + Text.quoted(event)
                            + ", a failure found at an inspection. Name the column of the inspection before it with --column after=HEADER");
        }
        return Optional.ofNullable(given.get(Names.folded(event)))
                .filter(it -> it == Word.FAILURE || it == Word.END)
                .or(() -> outcomes.flatMap(it -> it.failed(event)).map(failed -> failed ? Word.FAILURE : Word.END))
                .or(() -> Optional.of(Word.FAILURE)
                        .filter(it -> columns.has(Part.AFTER) && LifeOutcomes.isFoundAtInspection(event)))
                .orElseThrow(() -> new InvalidField(
                        "event",
                        "must be 1 for failed or 0 for still running, but is " + Text.quoted(event)
                                + ". Say what it means with --value " + Text.quoted(event + "=failure") + " or "
                                + Text.quoted(event + "=end")
                                + "; for failure, pm and the like, give an asset column and no entry"));
    }

    private void addLife(TableRow row, String event) {
        double count = number(row, Part.COUNT).orElse(1.0);
        if (count < 0 || count != Math.rint(count)) {
            throw new InvalidField("count", "must be a whole number, from 0");
        }
        lives += count;
        if (lives > (columns.has(Part.AFTER) ? Integer.MAX_VALUE : MOST_ROWS)) {
            throw new InvalidField(
                    "count",
                    "brings the history over "
                            + Figures.count(columns.has(Part.AFTER) ? Integer.MAX_VALUE : MOST_ROWS, "unit"));
        }
        double severity = number(row, Part.SEVERITY).orElse(1.0);
        double entry = number(row, Part.ENTRY).orElse(0.0);
        boolean failed = (event.isEmpty() && columns.has(Part.AFTER))
                || everyRow.orElseGet(() -> words.computeIfAbsent(event, this::outcome)) == Word.FAILURE;
        if (columns.has(Part.AFTER)) {
            addInspected(row, event, entry, failed, severity, (int) count);
            return;
        }
        double time = time(row);
        Require.between("entry", entry, 0, Math.max(0, time));
        var start = new Observation(entry, Observation.Kind.START, severity);
        var end = new Observation(time, failed ? Observation.Kind.FAILURE : Observation.Kind.END, severity);
        double[] values = signals.read(row);
        for (int unit = 0; unit < count; unit++) {
            observations.addLife(row.line(), start, end, values);
        }
    }

    /** With no time, a unit was never found failed. With no last inspection, it failed before its first. */
    private void addInspected(TableRow row, String event, double entry, boolean failed, double severity, int count) {
        Optional<Double> time =
                text(row, Part.TIME).filter(NEVER.asMatchPredicate()).isPresent()
                        ? Optional.empty()
                        : number(row, Part.TIME);
        Optional<Double> after = number(row, Part.AFTER);
        if (time.isEmpty() && after.isEmpty()) {
            throw new InvalidField("time", "is empty, and so is after");
        }
        if (failed && !event.isEmpty() && text(row, Part.TIME).isEmpty()) {
            throw new InvalidField(
                    "time",
                    "is empty, though the event is " + Text.quoted(event)
                            + ". For a failure at a known time, give that as both after and time");
        }
        if (time.isPresent() && after.filter(it -> it > time.get()).isPresent()) {
            throw new InvalidField("after", "must not be above time");
        }
        if (count > 0) {
            inspected.add(
                    failed && time.isPresent()
                            ? new InspectedLife(
                                    entry,
                                    after.filter(it -> !LifeOutcomes.isBeforeFirstInspection(event))
                                            .orElse(entry),
                                    time.get(),
                                    severity,
                                    count)
                            : new InspectedLife(
                                    entry,
                                    time.or(() -> after).orElseThrow(),
                                    Double.POSITIVE_INFINITY,
                                    severity,
                                    count));
        }
    }

    private double time(TableRow row) {
        return number(row, Part.TIME).orElseThrow(() -> new InvalidField("time", "is empty"));
    }

    /** A unit may stand beside the usages, if it is the same throughout. */
    private Optional<Double> number(TableRow row, Part part) {
        return cell(row, part).map(cell -> {
            Numbers.Amount amount = requireNonNull(numbers.get(part)).read(cell);
            if (!amount.label().isEmpty()) {
                units.add(PublicName.of(Units.named(amount.label())
                        .filter(it -> part != Part.SEVERITY && part != Part.COUNT)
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
        return columns.find(part).flatMap(it -> table.readable(row, it));
    }
}
