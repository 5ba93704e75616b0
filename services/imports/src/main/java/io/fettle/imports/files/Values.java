package io.fettle.imports.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.imports.table.Cell;
import io.fettle.imports.table.Dates;
import io.fettle.imports.table.Dialect;
import io.fettle.imports.table.FileDate;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Numbers;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.TableRow;
import io.fettle.imports.table.Wording;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import java.io.IOException;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads the fields of a file's rows as texts, amounts and dates. Making one surveys the whole file. */
final class Values {
    private static final int MOST_NOTES = 20;
    private static final int MOST_SEEN = 100;

    private final Layout layout;

    /** Each row asks for these, in case it must complain. */
    private final Map<Field, String> options = new EnumMap<>(Field.class);

    private final Table table;
    private final Dates dates;
    private final List<String> labels;
    private final List<Optional<UsageUnit>> units;
    private final Map<Integer, Numbers> numbers = new TreeMap<>();
    private final Map<Field, Map<String, String>> seen = new EnumMap<>(Field.class);
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<Map.Entry<Field, String>> noted = new HashSet<>();
    private final Set<String> kindsNoted = new HashSet<>();
    private final OptionalInt currencies;
    private long rows;

    Values(Layout layout, Dialect dialect, Instant now, Runnable step) throws IOException {
        this.layout = layout;
        table = layout.table();
        dates = new Dates(now, table.wording());
        labels = IntStream.range(0, table.headers().size())
                .mapToObj(table::column)
                .toList();
        units = table.headers().stream().map(Units::inHeader).toList();
        currencies = layout.columns()
                .free()
                .filter(it -> Units.areCurrencies(layout.columns().values(it)))
                .findFirst();
        Stream.concat(
                        Stream.concat(layout.meters().stream(), layout.further().all()),
                        positions(
                                Field.COST,
                                Field.PARTS_COST,
                                Field.LABOUR_COST,
                                Field.COUNT,
                                Field.OLD_METER,
                                Field.AGE,
                                Field.SINCE_PM,
                                Field.DURATION,
                                Field.SEVERITY)
                                .stream())
                .forEach(it -> numbers.put(it, new Numbers(labels.get(it))));
        List<Integer> dated = positions(Field.DATE, Field.START, Field.END, Field.LAST_SERVICE);
        table.forEach(row -> {
            rows++;
            step.run();
            if (row.fault() == null) {
                dated.forEach(it -> dates.survey(labels.get(it), row.line(), row.cell(it)));
                numbers.forEach((position, column) -> column.survey(row.line(), row.cell(position)));
                layout.signals().survey(row);
            }
        });
        notes.addAll(table.notes());
        notes.addAll(layout.notes());
        notes.addAll(Circumstances.passedOver(layout));
        notes.addAll(dates.settle(dialect.dateOrder()));
        notes.addAll(Numbers.settle(
                Stream.concat(
                                numbers.values().stream(),
                                layout.contents() == Contents.SIGNALS
                                        ? layout.signals().choose().stream()
                                        : Stream.empty())
                        .toList(),
                dialect.decimal(),
                Optional.of(Numbers.Mark.POINT).filter(it -> table.isCommaSeparated() && !dates.areDotted()),
                table.wording()));
    }

    Wording wording() {
        return table.wording();
    }

    long rows() {
        return rows;
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    void note(String note) {
        if (notes.size() < MOST_NOTES) {
            notes.add(note);
        }
    }

    /** The first note of each field and reason is kept, however many others there are. */
    void note(Field field, String reason, String note) {
        if (noted.add(Map.entry(field, reason))) {
            notes.add(note);
        } else {
            note(note);
        }
    }

    /** Only the first of its kind. */
    void noteOnce(String kind, Supplier<String> note) {
        if (kindsNoted.add(kind)) {
            notes.add(note.get());
        }
    }

    /** The setting that names a field's column. */
    String option(Field field) {
        return options.computeIfAbsent(field, layout.columns()::option);
    }

    boolean isStated(Field field) {
        return layout.columns().isStated(field);
    }

    /** Remembers the first different texts of a column, so that a page can ask what they mean. */
    void saw(Field field, String text) {
        Map<String, String> texts = seen.computeIfAbsent(field, it -> new LinkedHashMap<>());
        if (texts.size() < MOST_SEEN && text.length() <= Text.LONGEST_ID) {
            texts.putIfAbsent(Names.folded(text), text);
        }
    }

    List<String> seen(Field field) {
        return List.copyOf(seen.getOrDefault(field, Map.of()).values());
    }

    boolean has(Field field) {
        return layout.columns().has(field);
    }

    /** How a message names the field. */
    String column(Field field) {
        return layout.columns()
                .find(field)
                .or(() -> layout.meters().stream()
                        .filter(it -> field == Field.METER)
                        .findFirst())
                .map(labels::get)
                .orElseGet(() -> wording().either(PublicName.of(field), field.label()));
    }

    Optional<String> text(TableRow row, Field field) {
        return cell(row, field).map(Cell::text);
    }

    /** Refuses no row, whatever the cell holds. */
    boolean isFilled(TableRow row, Field field) {
        return layout.columns()
                .find(field)
                .filter(it -> !Circumstances.isBlank(row.cell(it).text()))
                .isPresent();
    }

    Optional<String> id(TableRow row, Field field) {
        Optional<String> id = text(row, field);
        Text.requireId(column(field), id.orElse(null));
        return id;
    }

    <T> T require(Field field, Optional<T> value) {
        return value.orElseThrow(() -> new InvalidField(column(field), "is empty"));
    }

    Optional<FileDate> when(TableRow row, Field field) {
        return cell(row, field)
                .map(it -> dates.read(column(field), it, cell(row, Field.TIME).orElse(Cell.EMPTY)));
    }

    Optional<Double> plain(TableRow row, Field field) {
        return layout.columns()
                .find(field)
                .flatMap(position -> amount(row, position, String::isEmpty))
                .map(Numbers.Amount::value);
    }

    /** No rate of exchange is applied. */
    Optional<Double> cost(TableRow row, AssetDirectory.ClassFacts assetClass) {
        Optional<Double> whole = money(row, Field.COST, assetClass);
        return whole.isPresent()
                ? whole
                : Stream.of(Field.PARTS_COST, Field.LABOUR_COST)
                        .flatMap(it -> money(row, it, assetClass).stream())
                        .reduce((parts, labour) -> Figures.significant(parts + labour, 12));
    }

    /** The unit that the row gives its meter in a column of its own. */
    Optional<UsageUnit> unit(TableRow row) {
        return cell(row, Field.UNIT)
                .filter(it -> !it.isBlank())
                .map(it -> Units.named(StringUtils.stripEnd(it.text(), "."))
                        .orElseThrow(() -> new InvalidField(
                                column(Field.UNIT),
                                "must be a unit such as km, mi or hours, but is " + Text.quoted(it.text()))));
    }

    private Optional<Double> money(TableRow row, Field field, AssetDirectory.ClassFacts assetClass) {
        return layout.columns()
                .find(field)
                .flatMap(position -> amount(row, position, Units::isCurrency))
                .map(it -> {
                    String currency = it.label().isEmpty() && currencies.isPresent()
                            ? row.cell(currencies.getAsInt()).text()
                            : it.label();
                    if (Units.contradicts(currency, assetClass.currency())) {
                        note("In " + column(field) + ", amounts in " + Text.brief(currency)
                                + " count unchanged as " + assetClass.currency() + ", the currency of the class "
                                + Text.quoted(assetClass.id()) + ".");
                    }
                    return it.value();
                });
    }

    Optional<Double> usage(TableRow row, Field field, AssetDirectory.ClassFacts assetClass) {
        return layout.columns()
                .find(field)
                .flatMap(position ->
                        usage(row, position, assetClass.usageUnit(), unit(row).orElse(null), assetClass));
    }

    /** As {@link #usage(TableRow, Field, AssetDirectory.ClassFacts)}, in the unit of that meter. */
    Optional<Double> usageOn(
            @Nullable String meterId, TableRow row, Field field, AssetDirectory.ClassFacts assetClass) {
        return layout.columns()
                .find(field)
                .flatMap(position -> assetClass
                        .unitOf(meterId)
                        .map(wanted -> usage(row, position, wanted, unit(row).orElse(null), assetClass))
                        .orElseGet(() -> asWritten(row, position)));
    }

    /** A meter's value in whatever unit it has. */
    Optional<Double> asWritten(TableRow row, int position) {
        return amount(row, position, label -> Units.named(label).isPresent()).map(amount -> {
            Require.notNegative(labels.get(position), amount.value());
            return amount.value();
        });
    }

    /** @param written the unit that the row gives elsewhere, which outranks the header's */
    Optional<Double> usage(
            TableRow row,
            int position,
            UsageUnit wanted,
            @Nullable UsageUnit written,
            AssetDirectory.ClassFacts assetClass) {
        return amount(row, position, label -> Units.named(label).isPresent()).map(amount -> {
            Require.notNegative(labels.get(position), amount.value());
            UsageUnit unit = amount.label().isEmpty()
                    ? requireNonNullElse(written, units.get(position).orElse(wanted))
                    : Units.named(amount.label()).orElseThrow();
            if (unit == wanted
                    || (amount.label().isEmpty()
                            && written == null
                            && layout.meters().contains(position)
                            && Units.factor(unit, wanted).isEmpty())) {
                return amount.value();
            }
            double factor = Units.factor(unit, wanted)
                    .orElseThrow(() -> new InvalidField(
                            labels.get(position),
                            "is in " + PublicName.of(unit) + ", but the class " + Text.quoted(assetClass.id())
                                    + " counts " + PublicName.of(wanted)
                                    + (wanted == assetClass.usageUnit() ? "" : " on that meter")));
            note("In " + labels.get(position) + ", " + PublicName.of(unit) + " are converted to "
                    + PublicName.of(wanted) + ".");
            return Figures.significant(amount.value() * factor, 12);
        });
    }

    private Optional<Numbers.Amount> amount(TableRow row, int position, Predicate<String> isLabel) {
        return table.readable(row, position)
                .filter(it -> !it.isBlank())
                .filter(it -> !layout.contents().hasOptionalMeter()
                        || SignalCell.of(it).kind() != SignalCell.Kind.NOTHING)
                .map(cell -> {
                    Numbers.Amount amount =
                            requireNonNull(numbers.get(position)).read(cell);
                    if (!amount.label().isEmpty() && !isLabel.test(amount.label())) {
                        throw new InvalidField(
                                labels.get(position), "must be a number, but is " + Text.quoted(cell.text()));
                    }
                    return amount;
                });
    }

    private Optional<Cell> cell(TableRow row, Field field) {
        return layout.columns().find(field).flatMap(position -> table.readable(row, position));
    }

    private List<Integer> positions(Field... fields) {
        return Stream.of(fields)
                .flatMap(it -> layout.columns().find(it).stream())
                .toList();
    }
}
