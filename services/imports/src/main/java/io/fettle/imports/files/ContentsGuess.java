package io.fettle.imports.files;

import io.fettle.imports.table.ColumnValues;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Dates;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Table;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells what kind of file a table is, from its headers and its first rows. */
final class ContentsGuess {
    /** Headers that a list of assets has, though none of them is read. */
    private static final List<String> OF_MODELS = Names.keys("make, model, manufacturer, model year, make model");

    private ContentsGuess() {}

    static Contents of(Table table, Mapping mapping, AssetDirectory fleet) {
        if (!mapping.signalColumns().isEmpty()) {
            return Contents.SIGNALS;
        }
        Set<String> keys = table.headers().stream().map(Names::key).collect(Collectors.toSet());
        Set<Field> named = Stream.of(Field.values())
                .filter(it -> Optional.ofNullable(mapping.headers().get(it))
                        .map(header -> !header.isBlank())
                        .orElseGet(() -> !Collections.disjoint(it.usualNames(), keys)))
                .collect(Collectors.toSet());
        boolean events = mapping.event() != null
                || !mapping.meanings().isEmpty()
                || mapping.headers().containsKey(Field.EVENT)
                || keys.contains("event")
                || columns(table).anyMatch(it -> ColumnGuess.holdsEvents(it, mapping));
        boolean namesHire = named.contains(Field.MISSION) || named.contains(Field.LESSEE);
        boolean namesEvent = keys.contains("event") || mapping.event() != null;
        boolean likeWork = events || !Collections.disjoint(named, Set.of(Field.EVENT, Field.COST, Field.DESCRIPTION));
        if (named.contains(Field.START) && named.contains(Field.END) && !(namesHire ? namesEvent : likeWork)) {
            return Contents.BOOKINGS;
        }
        boolean dated = named.contains(Field.DATE)
                || columns(table).anyMatch(it -> ColumnGuess.isToThePoint(it) && it.mostly(Dates::isDate));
        if ((dated || !Collections.disjoint(keys, MeasuredColumns.SAMPLE_DATES))
                && !events
                && !named.contains(Field.COST)
                && Stream.of(Field.NAME, Field.DEPOT, Field.ITEM, Field.METER_ID, Field.STATUS)
                        .noneMatch(mapping.headers()::containsKey)) {
            if (mapping.headers().containsKey(Field.CODE)
                    ? named.contains(Field.CODE)
                    : FaultCodeRows.areNamedBy(keys, named.contains(Field.EVENT))) {
                return Contents.FAULT_CODES;
            } else if (!mapping.headers().containsKey(Field.DESCRIPTION) && MeasuredColumns.areIn(table, fleet)) {
                return Contents.SIGNALS;
            }
        }
        boolean describes = !Collections.disjoint(
                named, Set.of(Field.CLASS, Field.NAME, Field.DEPOT, Field.AGE, Field.SINCE_PM, Field.LAST_SERVICE));
        int asset = new Columns<>(table, List.of(Field.ASSET), mapping.headers())
                .find(Field.ASSET)
                .or(() -> columns(table)
                        .filter(ColumnGuess::namesAssets)
                        .map(ColumnValues::position)
                        .findFirst()
                        .filter(it -> !dated))
                .orElse(0);
        boolean listsEachOnce =
                table.sample().stream().map(it -> it.cell(asset)).distinct().count()
                        == table.sample().size();
        return !events
                        && (dated
                                ? describes && listsEachOnce && !named.contains(Field.COST) && !listsWork(table)
                                : describes || table.headers().size() == 1 || (listsEachOnce && listsModels(table)))
                ? Contents.ASSETS
                : Contents.RECORDS;
    }

    /** A column of dates may hold a spreadsheet's day numbers, which only its header shows. */
    private static boolean listsModels(Table table) {
        return columns(table).anyMatch(it -> OF_MODELS.contains(it.key()))
                && columns(table).noneMatch(it -> ColumnGuess.isToThePoint(it) && it.hasWord(List.of("date")));
    }

    /** Work orders name their assets too, and a short list of them may name each once. */
    private static boolean listsWork(Table table) {
        return columns(table)
                .anyMatch(it -> (ColumnGuess.isDateOfCompletion(it) && it.mostly(Dates::isDate))
                        || it.cells().stream()
                                .anyMatch(cell -> it.hasWord(StatusGuess.HEADERS)
                                        && Meaning.ofStatus(cell.text()).equals(Optional.of(Meaning.DONE))));
    }

    private static Stream<ColumnValues> columns(Table table) {
        return IntStream.range(0, table.headers().size()).mapToObj(it -> new ColumnValues(table, it));
    }
}
