package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.domain.event.EventData;
import io.fettle.imports.table.Cell;
import io.fettle.imports.table.ColumnValues;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Numbers;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Which columns of a file hold signals, and what each is called. Any that holds mostly numbers does, unless it holds a field or an id. */
final class MeasuredColumns {

    /** What an oil laboratory reports. Three of them tell what kind of file it is. */
    private static final List<String> OF_LABORATORIES = Names.keys(
            "fe, cu, pb, cr, al, si, sn, ni, na, zn, mo, iron, copper, lead, chromium, chrome, aluminium, aluminum, silicon, tin, nickel, sodium, potassium, zinc, molybdenum, tbn, tan, soot, water, oxidation, nitration, viscosity, pq, pq index, eisen, kupfer, blei");

    private static final int TELLING = 3;
    private static final int MOST_SPELLINGS = 10_000;

    static final List<String> SAMPLE_DATES =
            Names.keys("sample date, date sampled, sampled, sampled on, sampling date, date taken, measured at");

    /** The machine's own meter, beside the hours on its oil. */
    static final List<String> UNIT_METERS =
            Names.keys("unit hours, equipment hours, equipment meter, hours on unit, unit age, hmr");

    /** A header that ends in one of these holds a label, though that is made of digits. */
    private static final Set<String> LABELS =
            Set.of("id", "no", "nr", "num", "number", "code", "ref", "reference", "serial", "year", "sample", "model");

    private static final Pattern UNIT = Pattern.compile("\\([^()\\d]*+\\)|\\[[^\\[\\]\\d]*+]|\\b(ppm|ppb)\\b");

    private static final class Column {
        final int position;
        final String label;
        final Numbers numbers;
        final boolean stated;
        final String signal;
        long numeric;
        long texts;

        Column(int position, String label, String signal, boolean stated) {
            this.position = position;
            this.label = label;
            this.signal = signal;
            this.stated = stated;
            numbers = new Numbers(label);
        }
    }

    private final Table table;
    private final List<String> known;
    private final Map<Integer, Column> columns = new TreeMap<>();
    private final Set<Integer> passedOver = new HashSet<>();
    private final Map<String, String> spellings = new HashMap<>();

    /** Sets aside the columns that the mapping names. */
    MeasuredColumns(Table table, Columns<Field> fields, Mapping mapping, AssetDirectory fleet) {
        this.table = table;
        known = fleet.signals();
        for (Mapping.SignalColumn it : mapping.signalColumns()) {
            String signal = it.signal();
            // A saved mapping may pass over a column that this file does not have.
            if (signal != null
                    || it.header().matches("#\\d+")
                    || table.headers().stream().map(Names::folded).anyMatch(Names.folded(it.header())::equals)) {
                int position = fields.reserve(
                        it.header(), signal == null ? "signal to pass over" : "signal " + Text.quoted(signal));
                if (signal == null) {
                    passedOver.add(position);
                } else {
                    columns.put(position, new Column(position, table.column(position), signal, true));
                }
            }
        }
    }

    static Stream<String> usualHeaders() {
        return Stream.concat(SAMPLE_DATES.stream(), OF_LABORATORIES.stream());
    }

    /** Whether the headers are those of a laboratory, or name a signal that a class learns from. */
    static boolean areIn(Table table, AssetDirectory fleet) {
        Set<String> keys =
                table.headers().stream().map(it -> Names.key(nameOf(it))).collect(Collectors.toSet());
        return OF_LABORATORIES.stream().filter(keys::contains).count() >= TELLING
                || fleet.signals().stream().map(Names::key).anyMatch(it -> !it.isEmpty() && keys.contains(it));
    }

    /** In small letters and without its unit: "Iron (ppm)" is iron. */
    static String nameOf(String header) {
        String bare = UNIT.matcher(Names.folded(StringUtils.left(header, Text.LONGEST_ID)))
                .replaceAll(" ");
        return StringUtils.strip(
                StringUtils.left(bare.replaceAll("[^\\p{L}\\p{N}]+", "-"), Text.LONGEST_ID / 2 - 1), "-");
    }

    void consider(IntStream free) {
        free.forEach(position -> {
            String header = table.headers().get(position);
            String name = nameOf(header);
            boolean label = header.endsWith("#") || LABELS.contains(name.substring(name.lastIndexOf('-') + 1));
            if (!name.isEmpty() && (!label || isKnown(spelt(name)) || name.matches("(total-)?(base|acid)-number"))) {
                columns.put(position, new Column(position, table.column(position), spelt(name), false));
            }
        });
    }

    void survey(TableRow row) {
        for (Column column : columns.values()) {
            SignalCell cell = SignalCell.of(row.cell(column.position));
            if (cell.hasNumber()) {
                column.numeric++;
                column.numbers.survey(row.line(), cell.number());
            } else if (cell.kind() == SignalCell.Kind.TEXT) {
                column.texts++;
            }
        }
    }

    /** Once all rows have been surveyed: keeps the columns that hold signals, and answers their numbers. */
    List<Numbers> choose() {
        columns.values().removeIf(it -> !it.stated && (it.numeric == 0 || it.numeric < it.texts));
        String line = "line " + table.headerLine();
        if (columns.isEmpty()) {
            throw new InvalidField(
                    line,
                    "has no column of numbers to take as a signal. "
                            + table.wording()
                                    .either("Name one with --signal-column SIGNAL=HEADER", "Choose other “Contents”"));
        }
        if (columns.size() > EventData.SignalsMeasured.MOST) {
            throw new InvalidField(
                    line,
                    "has " + columns.size() + " columns of signals, and may have " + EventData.SignalsMeasured.MOST
                            + ". Pass some over"
                            + table.wording().either(" with --signal-column =HEADER", ", or split the file"));
        }
        Map<String, Column> byName = new HashMap<>();
        for (Column it : columns.values()) {
            Column other = byName.put(it.signal, it);
            if (other != null) {
                throw new InvalidField(
                        line,
                        "has " + other.label + " and " + it.label + ", which would both be the signal "
                                + Text.quoted(it.signal)
                                + table.wording()
                                        .either(
                                                ". Name one with --signal-column SIGNAL=#" + (it.position + 1),
                                                ". Give one another name"));
            }
        }
        return columns.values().stream().map(it -> it.numbers).toList();
    }

    /** @param compartment where the sample was taken, since iron in the engine is another signal than iron in an axle */
    Map<String, Double> read(TableRow row, Optional<String> compartment, Values values) {
        Map<String, Double> found = new TreeMap<>();
        String prefix = compartment
                .map(MeasuredColumns::nameOf)
                .filter(it -> !it.isEmpty())
                .map(it -> it + "/")
                .orElse("");
        for (Column column : columns.values()) {
            table.readable(row, column.position)
                    .flatMap(cell -> valueOf(cell, column, values))
                    .ifPresent(value -> {
                        Require.between(column.label, value, -Require.LARGEST, Require.LARGEST);
                        found.put(prefix.isEmpty() ? column.signal : spelt(prefix + column.signal), value);
                    });
        }
        return found;
    }

    List<Mapping.SignalColumn> used() {
        return columns.values().stream()
                .map(it -> new Mapping.SignalColumn(new ColumnValues(table, it.position).reference(), it.signal))
                .toList();
    }

    boolean holds(int position) {
        return columns.containsKey(position);
    }

    IntStream passedOver() {
        return passedOver.stream().mapToInt(it -> it);
    }

    boolean isKnown(String signal) {
        return known.contains(signal);
    }

    private static Optional<Double> valueOf(Cell written, Column column, Values values) {
        SignalCell cell = SignalCell.of(written);
        if (cell.kind() == SignalCell.Kind.TEXT) {
            throw new InvalidField(
                    column.label,
                    "must be a number, such as 12 or <1, or be empty, but is " + Text.quoted(written.text()));
        }
        if (cell.kind() != SignalCell.Kind.MEASURED) {
            values.noteOnce(
                    cell.kind().name(),
                    () -> switch (cell.kind()) {
                                case BELOW -> "A value below a limit counts as half of that limit";
                                case ABOVE -> "A value above a limit counts as that limit";
                                default -> "A cell that says that there is no value counts as empty";
                            }
                            + ", as " + Text.quoted(written.text()) + " does in " + column.label + ".");
        }
        return cell.hasNumber()
                ? Optional.of(
                        column.numbers.read(cell.number()).value() / (cell.kind() == SignalCell.Kind.BELOW ? 2 : 1))
                : Optional.empty();
    }

    /** As a class spells it, if one names it. */
    private String spelt(String name) {
        if (known.isEmpty() || isKnown(name)) {
            return name;
        }
        if (spellings.size() > MOST_SPELLINGS) {
            spellings.clear();
        }
        return spellings.computeIfAbsent(
                name,
                it -> known.stream()
                        .filter(own -> Names.key(own).equals(Names.key(it)))
                        .findFirst()
                        .orElse(it));
    }
}
