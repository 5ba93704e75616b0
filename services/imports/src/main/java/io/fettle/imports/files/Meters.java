package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.EventData;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the meters of a file's rows, each in the unit that its asset's class gives it. */
final class Meters {
    /**
     * @param own the reading that goes with the row's event
     * @param further those of the columns beside it
     */
    record Readings(Optional<EventData.MeterRead> own, List<EventData.MeterRead> further) {
        @Nullable
        Double meter() {
            return own.map(EventData.MeterRead::meter).orElse(null);
        }

        @Nullable
        String meterId() {
            return own.map(EventData.MeterRead::meterId).orElse(null);
        }
    }

    /** The columns as one class reads them: those of its further meters, and those left for the row's own. */
    private record ClassColumns(
            Map<MeterSpec, Integer> further, List<Integer> left, Map<UsageUnit, Optional<Integer>> own) {}

    private final Layout layout;
    private final Values values;
    private final MeterChoices choices;
    private final MeterNames names;
    private final Map<String, ClassColumns> classes = new LinkedHashMap<>();

    Meters(Layout layout, Values values, MeterChoices choices, AssetDirectory fleet) {
        this.layout = layout;
        this.values = values;
        this.choices = choices;
        names = new MeterNames(choices, fleet, layout.columns().isStated(Field.METER_ID), values.wording());
    }

    Readings read(TableRow row, AssetDirectory.ClassFacts assetClass) {
        ClassColumns columns = classes.computeIfAbsent(assetClass.id(), id -> columnsOf(assetClass));
        List<EventData.MeterRead> further = new ArrayList<>();
        columns.further()
                .forEach((meter, position) -> values.usage(row, position, meter.unit(), null, assetClass)
                        .ifPresent(it -> further.add(new EventData.MeterRead(it, meter.id()))));
        boolean hasOwn = columns.left().stream().anyMatch(it -> !row.cell(it).isBlank());
        return new Readings(hasOwn ? own(row, assetClass, columns) : Optional.empty(), further);
    }

    /** The columns that some class has read as a further meter. */
    Map<Integer, Set<String>> furtherColumns() {
        Map<Integer, Set<String>> used = new LinkedHashMap<>();
        classes.values()
                .forEach(it -> it.further()
                        .forEach((meter, position) -> used.computeIfAbsent(position, key -> new LinkedHashSet<>())
                                .add(meter.id())));
        return used;
    }

    /** Whether every class has read that column as a further meter. */
    boolean isOnlyFurther(int position) {
        return !classes.isEmpty()
                && classes.values().stream().allMatch(it -> it.further().containsValue(position));
    }

    private ClassColumns columnsOf(AssetDirectory.ClassFacts assetClass) {
        boolean named = values.has(Field.METER_ID) || choices.meterId() != null;
        Map<MeterSpec, Integer> further = layout.further().of(assetClass, !named);
        choices.allColumns().stream()
                .filter(it ->
                        !it.header().isBlank() && assetClass.meter(it.meterId()).isEmpty())
                .forEach(it -> values.note("The class " + Text.quoted(assetClass.id()) + " has no meter "
                        + Text.quoted(it.meterId()) + ", so " + Text.quoted(it.header())
                        + " is left out for its assets."));
        return new ClassColumns(
                further,
                layout.meters().stream()
                        .filter(it -> !further.containsValue(it))
                        .toList(),
                new EnumMap<>(UsageUnit.class));
    }

    /** From the column that suits the meter. One that counts something else is never taken for it unasked. */
    private Optional<EventData.MeterRead> own(
            TableRow row, AssetDirectory.ClassFacts assetClass, ClassColumns columns) {
        MeterNames.Target target = target(row, assetClass);
        UsageUnit unit = target.unit();
        if (unit == null) {
            values.note("The class " + Text.quoted(assetClass.id()) + " has no meter "
                    + Text.quoted(String.valueOf(target.meterId()))
                    + ". Its readings are kept under that name, unconverted, and count once the class has it.");
            return columns.left().stream()
                    .flatMap(it -> values.asWritten(row, it).stream())
                    .findFirst()
                    .map(it -> new EventData.MeterRead(it, target.meterId()));
        }
        Optional<Integer> position = columns.own()
                .computeIfAbsent(
                        unit,
                        key -> layout.further()
                                .best(
                                        columns.left().stream()
                                                .filter(it -> layout.columns().isStated(Field.METER)
                                                        || Units.suits(
                                                                layout.table()
                                                                        .headers()
                                                                        .get(it),
                                                                unit)),
                                        unit));
        if (position.isEmpty() && unit != UsageUnit.DAYS && columns.further().isEmpty()) {
            throw new InvalidField(
                    values.column(Field.METER),
                    "does not count " + PublicName.of(unit) + ", as "
                            + (target.meterId() == null ? "" : "the meter " + Text.quoted(target.meterId()) + " of ")
                            + "the class " + Text.quoted(assetClass.id())
                            + " does. "
                            + values.wording()
                                    .either(
                                            "Name the meter with --column meter=HEADER, or leave it out with --column meter=",
                                            "Choose another column as “Meter”, or “No column”"));
        }
        if (position.isEmpty() && unit != UsageUnit.DAYS) {
            values.note("The class " + Text.quoted(assetClass.id()) + " has no meter for "
                    + layout.table().column(columns.left().get(0)) + ", which is left out for its assets.");
        }
        return position.flatMap(
                        it -> values.usage(row, it, unit, values.unit(row).orElse(target.written()), assetClass))
                .map(it -> new EventData.MeterRead(it, target.meterId()));
    }

    private MeterNames.Target target(TableRow row, AssetDirectory.ClassFacts assetClass) {
        Optional<String> name = values.text(row, Field.METER_ID);
        if (name.isPresent()) {
            values.saw(Field.METER_ID, name.get());
            return names.find(values.column(Field.METER_ID), name.get(), assetClass);
        }
        String all = choices.meterId();
        if (all == null
                || (Names.folded(all).equals(MeterChoices.MAIN)
                        && assetClass.meter(all).isEmpty())) {
            return MeterNames.Target.main(assetClass);
        }
        MeterSpec meter = assetClass
                .meter(all)
                .orElseThrow(() -> new InvalidField(
                        "", "the class " + Text.quoted(assetClass.id()) + " has no meter " + Text.quoted(all)));
        return new MeterNames.Target(meter.id(), meter.unit(), null);
    }
}
