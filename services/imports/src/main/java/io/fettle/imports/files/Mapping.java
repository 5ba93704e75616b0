package io.fettle.imports.files;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.imports.items.ItemChoices;
import io.fettle.imports.table.ColumnValues;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Dialect;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.Wording;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file, which wins over every guess. It can be saved under a name.
 *
 * @param classId the class of assets that are not known yet
 * @param event what every row is, in a file that has no column to say so
 * @param signals the columns whose signals are not to be guessed
 * @param preferred columns to take where the file has them and {@code columns} names none; for each field, the first that has values
 */
public record Mapping(
        @Nullable String classId,
        @Nullable Contents contents,
        @Nullable Meaning event,
        @Nullable List<Column> columns,
        @Nullable List<Value> values,
        @Nullable Dialect dialect,
        @Nullable ItemChoices items,
        @Nullable MeterChoices meters,
        @Nullable List<SignalColumn> signals,
        @Nullable AssetChoices assets,
        @Nullable List<Column> preferred) {
    public static final Mapping NONE = new Mapping(null, null, null, null, null, null);

    static final int LONGEST_TEXT = 500;

    /** @param header empty to say that the file has no such column */
    public record Column(Field field, String header) {
        public Column {
            Text.requireAtMost("header", header, LONGEST_TEXT);
        }

        public static Column of(String option) {
            OptionPair pair = OptionPair.of("--column", "FIELD=HEADER", option, option.indexOf('='));
            return new Column(pair.left(Field.class), pair.right());
        }
    }

    /** @param signal absent to pass the column over */
    public record SignalColumn(String header, @Nullable String signal) {

        public SignalColumn {
            Text.requireAtMost("header", header, LONGEST_TEXT);
            if (header.isBlank()) {
                throw new InvalidField("header", "must name the signal's column");
            }
            Text.requireId("signal", signal);
        }

        public static SignalColumn of(String option) {
            OptionPair pair = OptionPair.of("--signal-column", "SIGNAL=HEADER", option, option.indexOf('='));
            try {
                return new SignalColumn(
                        pair.right(), pair.left().isBlank() ? null : pair.left().strip());
            } catch (InvalidField invalid) {
                throw new InvalidField("the " + invalid.field() + " in " + pair.option(), invalid.problem());
            }
        }
    }

    public record Value(String text, Meaning means) {
        public Value {
            Text.requireAtMost("text", text, LONGEST_TEXT);
        }

        public static Value of(String option) {
            OptionPair pair = OptionPair.of("--value", "TEXT=EVENT", option, option.lastIndexOf('='));
            return new Value(pair.left(), pair.right(Meaning.class));
        }
    }

    public Mapping {
        Text.requireId("classId", classId);
        if (event == Meaning.DONE) {
            throw new InvalidField(
                    "event",
                    "must be reading, failure, major-failure, pm, replacement, failure-and-replacement, other-work or meter-replaced");
        }
        items = items == null || items.isEmpty() ? null : items;
        meters = meters == null || meters.isEmpty() ? null : meters;
        signals = signals == null || signals.isEmpty() ? null : signals;
        assets = AssetChoices.NONE.equals(assets) ? null : assets;
        preferred = preferred == null || preferred.isEmpty() ? null : preferred;
    }

    /** One that says nothing of items, further meters and signals. */
    public Mapping(
            @Nullable String classId,
            @Nullable Contents contents,
            @Nullable Meaning event,
            @Nullable List<Column> columns,
            @Nullable List<Value> values,
            @Nullable Dialect dialect) {
        this(classId, contents, event, columns, values, dialect, null, null, null, null, null);
    }

    public Mapping with(ItemChoices otherItems, MeterChoices otherMeters) {
        return new Mapping(
                classId,
                contents,
                event,
                columns,
                values,
                dialect,
                otherItems,
                otherMeters,
                signals,
                assets,
                preferred);
    }

    public Mapping with(AssetChoices otherAssets) {
        return new Mapping(
                classId, contents, event, columns, values, dialect, items, meters, signals, otherAssets, preferred);
    }

    public AssetChoices assetChoices() {
        return requireNonNullElse(assets, AssetChoices.NONE);
    }

    private List<Column> preferredColumns() {
        return requireNonNullElse(preferred, List.of());
    }

    /** With those of its preferred columns that the table has, as if they had been named. */
    public Mapping forTable(Table table) {
        List<Column> named = new ArrayList<>(requireNonNullElse(columns, List.of()));
        for (Column wanted : preferredColumns()) {
            IntStream.range(0, table.headers().size())
                    .mapToObj(it -> new ColumnValues(table, it))
                    .filter(it -> it.key().equals(Names.key(wanted.header()))
                            && !it.texts().isEmpty())
                    .map(it -> new Column(wanted.field(), it.reference()))
                    .findFirst()
                    .filter(found -> named.stream()
                            .noneMatch(it -> it.field() == found.field()
                                    || Names.folded(it.header()).equals(Names.folded(found.header()))))
                    .filter(found -> contents == null || contents.fields().contains(found.field()))
                    .ifPresent(named::add);
        }
        return new Mapping(classId, contents, event, named, values, dialect, items, meters, signals, assets, null);
    }

    public List<SignalColumn> signalColumns() {
        return requireNonNullElse(signals, List.of());
    }

    public ItemChoices itemChoices() {
        return requireNonNullElse(items, ItemChoices.NONE);
    }

    public MeterChoices meterChoices() {
        return requireNonNullElse(meters, MeterChoices.NONE);
    }

    /** This, with its gaps filled from the other. */
    public Mapping over(Mapping other) {
        Map<Field, Column> allColumns = new EnumMap<>(Field.class);
        Map<String, Value> allValues = new LinkedHashMap<>();
        Map<String, SignalColumn> allSignals = new LinkedHashMap<>();
        for (Mapping it : List.of(other, this)) {
            it.signalColumns().forEach(column -> allSignals.put(Names.folded(column.header()), column));
            requireNonNullElse(it.columns, List.<Column>of()).forEach(column -> allColumns.put(column.field(), column));
            requireNonNullElse(it.values, List.<Value>of())
                    .forEach(value -> allValues.put(Names.folded(value.text()), value));
        }
        return new Mapping(
                classId == null ? other.classId : classId,
                contents == null ? other.contents : contents,
                event == null ? other.event : event,
                List.copyOf(allColumns.values()),
                List.copyOf(allValues.values()),
                written().over(other.written()),
                itemChoices().over(other.itemChoices()),
                meterChoices().over(other.meterChoices()),
                List.copyOf(allSignals.values()),
                assetChoices().over(other.assetChoices()),
                preferred == null ? other.preferred : preferred);
    }

    public Dialect written() {
        return requireNonNullElse(dialect, Dialect.UNKNOWN);
    }

    public Map<Field, String> headers() {
        Map<Field, String> headers = new EnumMap<>(Field.class);
        requireNonNullElse(columns, List.<Column>of()).forEach(it -> headers.put(it.field(), it.header()));
        return headers;
    }

    /** By {@link Names#folded} text. */
    public Map<String, Meaning> meanings() {
        Map<String, Meaning> meanings = new HashMap<>();
        requireNonNullElse(values, List.<Value>of()).forEach(it -> meanings.put(Names.folded(it.text()), it.means()));
        return meanings;
    }

    public Table tableIn(Path file, Wording wording) throws IOException {
        return Table.of(
                file,
                written(),
                Columns.likeness(
                        List.of(Field.values()),
                        Stream.of(
                                        headers().values().stream(),
                                        preferredColumns().stream().map(Column::header),
                                        meterChoices().allColumns().stream().map(MeterChoices.MeterColumn::header),
                                        signalColumns().stream().map(SignalColumn::header),
                                        MeasuredColumns.usualHeaders(),
                                        Units.METER_NAMES.stream())
                                .flatMap(it -> it)
                                .toList()),
                wording);
    }
}
