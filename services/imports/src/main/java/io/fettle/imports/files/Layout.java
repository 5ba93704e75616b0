package io.fettle.imports.files;

import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.Wording;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * What a file holds, and where: as the user says, and else as {@link ContentsGuess} and {@link ColumnGuess} judge.
 *
 * @param meters the columns that may hold the meter; each class takes the first that suits its unit
 * @param notes what was passed over or assumed on the way
 */
record Layout(
        Table table,
        Contents contents,
        Columns<Field> columns,
        List<Integer> meters,
        MeterColumns further,
        MeasuredColumns signals,
        List<String> notes) {
    static Layout of(Table table, Mapping mapping, AssetDirectory fleet, Instant now) throws IOException {
        Wording wording = table.wording();
        Contents contents =
                Optional.ofNullable(mapping.contents()).orElseGet(() -> ContentsGuess.of(table, mapping, fleet));
        String otherContents = "does not apply to a file of " + PublicName.of(contents) + "; "
                + wording.option("--contents", "Contents") + " says what the file holds";
        mapping.headers().forEach((field, header) -> {
            if (!contents.fields().contains(field) && !header.isBlank()) {
                throw new InvalidField(
                        wording.option("--column " + PublicName.of(field), field.label()), otherContents);
            }
        });
        if (contents != Contents.SIGNALS && !mapping.signalColumns().isEmpty()) {
            throw new InvalidField(wording.option("--signal-column", "Signals"), otherContents);
        }
        String meterId = mapping.meterChoices().meterId();
        if (meterId != null && !Names.folded(meterId).equals(MeterChoices.MAIN)) {
            String option = wording.option("--meter", "Meter of every row");
            if (contents == Contents.ASSETS || contents == Contents.BOOKINGS) {
                throw new InvalidField(option, "does not apply to a file of " + PublicName.of(contents));
            }
            fleet.requireMeter(option, meterId);
        }
        var columns = new Columns<>(table, contents.fields(), mapping.headers());
        var layout = new Layout(
                table,
                contents,
                columns,
                new ArrayList<>(),
                MeterColumns.stated(columns, table, mapping, fleet),
                new MeasuredColumns(table, columns, mapping, fleet),
                new ArrayList<>());
        new ColumnGuess(layout, mapping, fleet, now).complete();
        return layout;
    }

    /** Whether a column with the usual name of a meter is not read as the main one. */
    boolean passesOverMeter() {
        return columns.free().anyMatch(it -> !meters.contains(it) && MeterGuess.hasUsualName(columns.values(it)));
    }

    /** Each field with the header that holds it. */
    List<Mapping.Column> used(IntPredicate isFurtherMeter) {
        return contents.fields().stream()
                .flatMap(field -> (field == Field.METER
                                ? meters.stream().filter(it -> !isFurtherMeter.test(it))
                                : columns.find(field).stream())
                        .map(it -> new Mapping.Column(
                                field, StringUtils.left(table.headers().get(it), 200))))
                .toList();
    }

    List<String> unused(Set<Integer> furtherMeters) {
        return IntStream.concat(columns.free(), signals.passedOver())
                .sorted()
                .filter(it -> !meters.contains(it) && !furtherMeters.contains(it) && !signals.holds(it))
                .mapToObj(table.headers()::get)
                .filter(it -> !it.isEmpty())
                .toList();
    }
}
