package io.fettle.imports.files;

import io.fettle.imports.items.ItemFinder;
import io.fettle.imports.table.Cell;
import io.fettle.imports.table.ColumnValues;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Dates;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Table;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * What a file holds, and where. The guesses go by the headers' usual names, then by their words, then by the first rows.
 *
 * @param meters the columns that may hold the meter; each class takes the first that suits its unit
 */
record Layout(
        Table table,
        Contents contents,
        Columns<Field> columns,
        List<Integer> meters,
        MeterColumns further,
        MeasuredColumns signals) {
    /** A header with one of these is about another day or amount than the row's own. */
    private static final Set<String> BESIDE_THE_POINT = Set.of(
            "due",
            "next",
            "last",
            "planned",
            "estimated",
            "purchase",
            "purchased",
            "acquired",
            "acquisition",
            "commissioned",
            "built",
            "manufactured",
            "expiry",
            "warranty",
            "in");

    static Layout of(Table table, Mapping mapping, AssetDirectory fleet) {
        Contents contents = Optional.ofNullable(mapping.contents()).orElseGet(() -> guess(table, mapping, fleet));
        mapping.headers().forEach((field, header) -> {
            if (!contents.fields().contains(field) && !header.isBlank()) {
                throw new InvalidField(
                        "--column " + PublicName.of(field),
                        "does not apply to a file of " + PublicName.of(contents)
                                + "; --contents says what the file holds");
            }
        });
        if (contents != Contents.SIGNALS && !mapping.signalColumns().isEmpty()) {
            throw new InvalidField(
                    "--signal-column",
                    "does not apply to a file of " + PublicName.of(contents) + "; --contents says what the file holds");
        }
        String meterId = mapping.meterChoices().meterId();
        if (meterId != null && !Names.folded(meterId).equals(MeterChoices.MAIN)) {
            if (contents == Contents.ASSETS || contents == Contents.BOOKINGS) {
                throw new InvalidField("--meter", "does not apply to a file of " + PublicName.of(contents));
            }
            fleet.requireMeter("--meter", meterId);
        }
        var columns = new Columns<>(table, contents.fields(), mapping.headers());
        var layout = new Layout(
                table,
                contents,
                columns,
                new ArrayList<>(),
                MeterColumns.stated(columns, table.headers(), mapping, fleet),
                new MeasuredColumns(table, columns, mapping, fleet));
        layout.complete(mapping, fleet);
        return layout;
    }

    private static Contents guess(Table table, Mapping mapping, AssetDirectory fleet) {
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
                || IntStream.range(0, table.headers().size()).anyMatch(it -> holdsEvents(table, it, mapping));
        boolean namesHire = named.contains(Field.MISSION) || named.contains(Field.LESSEE);
        boolean namesEvent = keys.contains("event") || mapping.event() != null;
        boolean likeWork = events || !Collections.disjoint(named, Set.of(Field.EVENT, Field.COST, Field.DESCRIPTION));
        if (named.contains(Field.START) && named.contains(Field.END) && !(namesHire ? namesEvent : likeWork)) {
            return Contents.BOOKINGS;
        }
        boolean dated = named.contains(Field.DATE)
                || IntStream.range(0, table.headers().size())
                        .anyMatch(it -> isToThePoint(table, it) && mostly(table, it, Dates::isDate));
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
                .orElse(0);
        boolean listsEachOnce =
                table.sample().stream().map(it -> it.cell(asset)).distinct().count()
                        == table.sample().size();
        return !events
                        && (dated
                                ? describes && listsEachOnce && !named.contains(Field.COST)
                                : describes || table.headers().size() == 1)
                ? Contents.ASSETS
                : Contents.RECORDS;
    }

    private void complete(Mapping mapping, AssetDirectory fleet) {
        guessByWord(Field.ASSET, "asset", "equipment", "vehicle", "machine");
        columns.require(Field.ASSET);
        if (contents == Contents.BOOKINGS) {
            guessByWord(Field.START, "start");
            guessByWord(Field.END, "end");
            columns.require(Field.START);
            columns.require(Field.END);
            return;
        }
        if (contents == Contents.SIGNALS) {
            MeasuredColumns.SAMPLE_DATES.forEach(name -> columns.guess(Field.DATE, it -> isCalled(it, name)));
            MeasuredColumns.UNIT_METERS.forEach(name -> columns.guess(Field.METER, it -> isCalled(it, name)));
        }
        findMeterNames(fleet);
        findMeters();
        further.findCandidates(columns, fleet);
        if (contents != Contents.ASSETS) {
            guessByWord(Field.DATE, "date");
            columns.guess(Field.DATE, it -> isToThePoint(table, it) && mostly(table, it, Dates::isDate));
            columns.require(Field.DATE);

            columns.find(Field.TIME)
                    .filter(it -> !mostly(table, it, cell -> cell.text().matches("(?i)\\d\\d?(:\\d\\d.*| ?[ap]m)")))
                    .ifPresent(it -> columns.doubt(Field.TIME));
        }
        if (contents == Contents.SIGNALS) {
            signals.consider(columns.free()
                    .filter(it -> !meters.contains(it) && further.all().noneMatch(other -> other == it)));
        } else if (contents == Contents.FAULT_CODES) {
            columns.require(Field.CODE);
            guessByWord(Field.DESCRIPTION, "description");
        } else if (contents == Contents.RECORDS) {
            guessByWord(Field.COST, "cost");
            guessByWord(Field.DESCRIPTION, "description", "shorttext");
            columns.find(Field.STATUS)
                    .filter(it -> table.sample().stream()
                            .map(row -> row.cell(it).text())
                            .noneMatch(text -> Meaning.ofStatus(text).isPresent()
                                    || mapping.meanings().containsKey(Names.folded(text))))
                    .ifPresent(it -> columns.doubt(Field.STATUS));
            Circumstances.FIELDS.forEach(this::doubtUnlessKnown);
            doubtItems(mapping, fleet);
            findEvents(mapping);
            findItems(mapping, fleet);
        }
    }

    /** Where rows name their meters, "Meter" may be the name, beside a "Reading" or a "Value". */
    private void findMeterNames(AssetDirectory fleet) {
        if (contents != Contents.RECORDS) {
            return;
        }
        if (fleet.meterIds().isEmpty()) {
            columns.doubt(Field.METER_ID);
        } else if (!columns.isStated(Field.METER)
                && !columns.has(Field.METER_ID)
                && !columns.isStated(Field.METER_ID)) {
            columns.find(Field.METER)
                    .filter(it -> columns.free().anyMatch(this::isValue)
                            && mostly(
                                    table,
                                    it,
                                    cell -> Character.isLetter(cell.text().codePointAt(0))))
                    .ifPresent(names -> {
                        columns.doubt(Field.METER);
                        columns.guess(Field.METER_ID, it -> it == names);
                    });
        }
        if (columns.has(Field.METER_ID)) {
            columns.guess(Field.METER, this::isValue);
        }
    }

    private boolean isCalled(int position, String key) {
        return Names.key(table.headers().get(position)).equals(key);
    }

    private boolean isValue(int position) {
        return Set.of("value", "reading", "meterreading", "metervalue")
                .contains(Names.key(table.headers().get(position)));
    }

    /** "Cause" is also the usual header of free text. A column that is blank at first may have its values further down. */
    private void doubtUnlessKnown(Field field) {
        columns.find(field)
                .map(position -> table.sample().stream()
                        .map(row -> row.cell(position).text())
                        .filter(text -> !Names.key(text).isEmpty())
                        .toList())
                .filter(texts -> !texts.isEmpty() && texts.stream().noneMatch(it -> Circumstances.suits(field, it)))
                .ifPresent(it -> columns.doubt(field));
    }

    /** "Item" is also the usual header of a line's number. */
    private void doubtItems(Mapping mapping, AssetDirectory fleet) {
        Predicate<String> isItem = itemTest(mapping, fleet);
        columns.find(Field.ITEM)
                .filter(it -> !fleet.hasItems()
                        || mostly(table, it, cell -> StringUtils.isNumeric(cell.text()) && !isItem.test(cell.text())))
                .ifPresent(it -> columns.doubt(Field.ITEM));
    }

    /** Under any header, a column that mostly holds the names of items. */
    private void findItems(Mapping mapping, AssetDirectory fleet) {
        Predicate<String> isItem = itemTest(mapping, fleet);
        columns.guess(Field.ITEM, position -> {
            List<String> texts = table.sample().stream()
                    .map(row -> row.cell(position).text())
                    .filter(it -> !ItemFinder.isBlank(it))
                    .toList();
            return !meters.contains(position)
                    && 2
                                    * texts.stream()
                                            .filter(it -> !StringUtils.isNumeric(it) && isItem.test(it))
                                            .count()
                            > texts.size();
        });
    }

    private static Predicate<String> itemTest(Mapping mapping, AssetDirectory fleet) {
        Set<String> given = mapping.itemChoices().allValues().stream()
                .map(it -> Names.folded(it.text()))
                .collect(Collectors.toSet());
        return text -> given.contains(Names.folded(text)) || fleet.knowsItem(text);
    }

    private void findMeters() {
        columns.find(Field.METER).ifPresent(meters::add);
        if (!columns.isStated(Field.METER)) {
            Units.METER_NAMES.forEach(name -> columns.free()
                    .filter(it -> Names.key(table.headers().get(it)).equals(name))
                    .forEach(meters::add));
        }
    }

    private void findEvents(Mapping mapping) {
        if (mapping.event() != null) {
            columns.doubt(Field.EVENT);
            return;
        }
        IntPredicate events = it -> holdsEvents(table, it, mapping);
        if (columns.find(Field.EVENT)
                        .filter(it -> !events.test(it)
                                && !Names.key(table.headers().get(it)).equals("event"))
                        .isPresent()
                && columns.free().anyMatch(events)) {
            columns.doubt(Field.EVENT);
        }
        columns.guess(Field.EVENT, events);
        guessByWord(Field.EVENT, "event", "type");
        if (!columns.has(Field.EVENT)
                && ((meters.isEmpty() && further.all().findAny().isEmpty())
                        || columns.has(Field.COST)
                        || (columns.has(Field.DESCRIPTION) && !columns.has(Field.METER_ID)))) {
            throw new InvalidField(
                    "line " + table.headerLine(),
                    "has no column for the event. Name it with --column event=HEADER, or say what every row is with --event reading, failure, pm or replacement. For measurements, say --contents signals");
        }
    }

    private void guessByWord(Field field, String... words) {
        columns.guess(
                field,
                it -> isToThePoint(table, it)
                        && !meters.contains(it)
                        && !further.candidates().contains(it)
                        && !Collections.disjoint(Names.words(table.headers().get(it)), List.of(words)));
    }

    private static boolean isToThePoint(Table table, int position) {
        return Collections.disjoint(Names.words(table.headers().get(position)), BESIDE_THE_POINT);
    }

    private static boolean holdsEvents(Table table, int position, Mapping mapping) {
        Map<String, Meaning> given = mapping.meanings();
        return mostly(
                table,
                position,
                cell -> Optional.ofNullable(given.get(Names.folded(cell.text())))
                        .or(() -> Meaning.ofEvent(cell.text()))
                        .filter(it -> it != Meaning.DONE)
                        .isPresent());
    }

    private static boolean mostly(Table table, int position, Predicate<Cell> test) {
        return new ColumnValues(table, position).mostly(test);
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
