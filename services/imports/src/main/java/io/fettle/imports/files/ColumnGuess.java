package io.fettle.imports.files;

import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.imports.items.ItemFinder;
import io.fettle.imports.table.ColumnValues;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Dates;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Finds the columns that the user has not named: by their usual names, then by the words of their headers, and each only if its values can be that.
 * Where a column that is left over could change the result, it asks.
 */
final class ColumnGuess {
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

    /** A type or a description under one of these is not that of the row's work. */
    private static final Set<String> OF_OTHER_THINGS = Set.of(
            "asset",
            "vehicle",
            "equipment",
            "machine",
            "unit",
            "fuel",
            "usage",
            "meter",
            "card",
            "payment",
            "body",
            "engine",
            "cost",
            "location",
            "vendor",
            "product");

    private static final Set<String> COMPLETION = Set.of(
            "completed", "completion", "complete", "finish", "finished", "closed", "done", "performed", "actfinish");

    /** A date under one of these is when the row was typed in. */
    private static final Set<String> CLERICAL = Set.of("added", "entered", "posted", "updated", "modified");

    /** A date under one of these is when the work was written down or meant to be done. */
    private static final Set<String> PAPERWORK = Set.of(
            "added",
            "posted",
            "create",
            "created",
            "creation",
            "request",
            "entered",
            "entry",
            "opened",
            "open",
            "basic",
            "scheduled",
            "target",
            "requested",
            "issued",
            "issue",
            "updated",
            "modified");

    private static final Set<String> FUEL =
            Set.of("gallons", "gal", "litres", "liters", "fuel", "fuelconsumed", "mpg", "spritmenge");

    private static final Pattern ECONOMY = Pattern.compile("(?i)[\\d.,]++ ?(km/l|l/100 ?km|mpg)");

    /** The key of a header that is nothing but a word for a machine, and perhaps one for its number or name. */
    private static final Pattern OF_ASSET = Pattern.compile(
            "(asset|eq|equip|equipment|veh|vehicle|car|truck|bus|machine|unit|system){1,2}(id|no|nr|num|number|name)?");

    private static final Set<String> NO_AMOUNT =
            Set.of("center", "centre", "code", "type", "per", "unit", "rate", "id", "title", "category");
    private static final int DAYS_APART = 7;

    private final Layout layout;
    private final Table table;
    private final Contents contents;
    private final Columns<Field> columns;
    private final Mapping mapping;
    private final AssetDirectory fleet;
    private final Instant now;

    ColumnGuess(Layout layout, Mapping mapping, AssetDirectory fleet, Instant now) {
        this.layout = layout;
        this.mapping = mapping;
        this.fleet = fleet;
        this.now = now;
        table = layout.table();
        contents = layout.contents();
        columns = layout.columns();
    }

    void complete() throws IOException {
        findAssets();
        if (contents == Contents.BOOKINGS) {
            guessByWord(Field.START, "start");
            guessByWord(Field.END, "end");
            columns.require(Field.START);
            columns.require(Field.END);
            columns.askAboutRivals(contents.fields());
            return;
        }
        if (contents == Contents.SIGNALS) {
            MeasuredColumns.SAMPLE_DATES.forEach(name -> columns.guess(Field.DATE, it -> isCalled(it, name)));
            MeasuredColumns.UNIT_METERS.forEach(name -> columns.guess(Field.METER, it -> isCalled(it, name)));
        }
        columns.doubtUnless(Field.ORDER, ColumnGuess::mayBeOrders);
        findMeterNames();
        var meters = new MeterGuess(layout, mapping, fleet);
        meters.byName();
        if (contents != Contents.ASSETS) {
            findDates();
        }
        var timelines = new Timelines(table, columns, mapping.written(), now);
        switch (contents) {
            case SIGNALS ->
                layout.signals()
                        .consider(columns.free()
                                .filter(it ->
                                        !isMeter(it) && layout.further().all().noneMatch(other -> other == it)));
            case FAULT_CODES -> {
                columns.require(Field.CODE);
                findDescriptions();
                columns.askAboutRivals(List.of(Field.FMI, Field.ACTIVE));
            }
            case RECORDS -> completeRecords(meters, timelines);
            default -> {
                meters.byValues(timelines, false);
                columns.takeFirst(Field.NAME);
                columns.askAboutRivals(List.of(Field.DATE, Field.DEPOT, Field.AGE, Field.SINCE_PM, Field.LAST_SERVICE));
            }
        }
        meters.findUnits();
        findClasses();
    }

    private void completeRecords(MeterGuess meters, Timelines timelines) throws IOException {
        findCosts();
        findDescriptions();
        Circumstances.FIELDS.forEach(this::doubtUnlessKnown);
        doubtItems();
        findEvents();
        boolean work = mapping.event() == null ? columns.has(Field.EVENT) : mapping.event() != Meaning.READING;
        meters.byValues(timelines, work);
        requireEvents();
        findItems();
        askAboutOtherDates(timelines);
        columns.takeFirst(Field.ORDER);
        columns.doubtUnless(Field.ORDER, this::namesOneJob);
        if (work) {
            new StatusGuess(layout, mapping).settle();
            columns.judge(Field.DESCRIPTION, it -> it.key().equals("title"));
            columns.doubtUnless(Field.COUNT, ColumnValues::areCounts);
            columns.askAbout(
                    Field.COUNT,
                    "how many failures or jobs each row stands for",
                    it -> Set.of("count", "occurrences", "failures", "breakdowns", "repairs", "frequency", "times")
                                    .contains(it.key())
                            && it.areCounts()
                            && it.texts().stream().allMatch(text -> text.length() <= 2)
                            && !it.texts().equals(List.of("1")));
            columns.askAboutRivals(
                    List.of(Field.COST, Field.PARTS_COST, Field.LABOUR_COST, Field.ITEM, Field.METER_ID));
        } else {
            Stream.of(Field.STATUS, Field.COST, Field.PARTS_COST, Field.LABOUR_COST, Field.COUNT)
                    .forEach(columns::doubt);
        }
    }

    private void findAssets() {
        String assetId = mapping.assetChoices().assetId();
        if (assetId != null && !columns.has(Field.ASSET)) {
            layout.notes().add("Every row is of the asset " + Text.quoted(assetId) + ".");
            columns.doubt(Field.ASSET);
            return;
        }
        if (assetId != null) {
            if (columns.isStated(Field.ASSET)
                    || columns.values(columns.require(Field.ASSET)).texts().size() > 1) {
                throw new InvalidField(
                        table.wording().option("--asset", "Asset of every row"),
                        "is for a file of one asset, but " + table.column(columns.require(Field.ASSET))
                                + " names the assets here");
            }
            columns.doubt(Field.ASSET);
            findAssets();
            return;
        }
        columns.doubtUnless(Field.ASSET, it -> !MeterGuess.areUnits(it));
        guessByWord(Field.ASSET, "asset", "equipment", "vehicle", "machine");
        columns.judge(
                Field.ASSET,
                it -> namesAssets(it) && !MeterGuess.areUnits(it) && !it.key().equals("system"));
        if (columns.isOpen(Field.ASSET)) {
            throw new InvalidField(
                    "line " + table.headerLine(),
                    "has no column for the asset. For a file of one asset, name that with "
                            + table.wording().option("--asset ID", "Asset of every row")
                            + ". Else name the column with "
                            + columns.option(Field.ASSET) + ": " + Spelling.hint("asset", table.headers()));
        }
        columns.require(Field.ASSET);
    }

    static boolean namesAssets(ColumnValues column) {
        return OF_ASSET.matcher(column.key()).matches() && !column.texts().isEmpty();
    }

    private void findDates() {
        guessByWord(Field.DATE, "date");
        columns.judge(Field.DATE, it -> isToThePoint(it) && it.mostly(Dates::isDate));
        List<ColumnValues> rivals = columns.rivalsFor(Field.DATE);
        if (rivals.stream().allMatch(it -> it.hasWord(CLERICAL) || !it.hasWord(PAPERWORK))
                && rivals.stream().anyMatch(it -> !it.hasWord(CLERICAL) && it.mostly(Dates::isDate))) {
            columns.doubtUnless(Field.DATE, it -> !it.hasWord(CLERICAL));
        }
        columns.require(Field.DATE);
        columns.doubtUnless(Field.TIME, it -> it.mostly(cell -> cell.text().matches("(?i)\\d\\d?(:\\d\\d.*| ?[ap]m)")));
        columns.takeFirst(Field.TIME);
    }

    /** Work counts from when it was done. A plain "Date" is taken to say that, unless a date of completion is far from it. */
    private void askAboutOtherDates(Timelines timelines) throws IOException {
        ColumnValues used = columns.values(columns.require(Field.DATE));
        boolean paperwork = used.hasWord(PAPERWORK);
        if (columns.isStated(Field.DATE) || !(paperwork || used.key().equals("date"))) {
            return;
        }
        for (int other : columns.free().toArray()) {
            ColumnValues it = columns.values(other);
            if (isDateOfCompletion(it)
                    && it.mostly(Dates::isDate)
                    && timelines.daysApart(other) > (paperwork ? 0 : DAYS_APART)) {
                throw columns.whichOf(Field.DATE, List.of(used.position(), other));
            }
        }
    }

    static boolean isDateOfCompletion(ColumnValues column) {
        return column.hasWord(COMPLETION) && isToThePoint(column) && !column.hasWord(PAPERWORK);
    }

    /** A total outranks its parts. Parts and labour are added up where there is none. */
    private void findCosts() {

        Predicate<ColumnValues> isCost = it -> isFree(it)
                && it.hasWord(List.of("cost", "costs", "kosten"))
                && !it.hasWord(NO_AMOUNT)
                && it.mayBeNumbers();
        Predicate<ColumnValues> isPart =
                it -> it.hasWord(List.of("part", "parts", "labour", "labor", "material", "materials", "plan"));
        columns.judge(
                Field.COST,
                isCost.and(isPart.negate())
                        .and(it -> it.hasWord(List.of("total", "sum")) && it.hasWord(List.of("actual", "act"))));
        columns.judge(Field.COST, isCost.and(isPart.negate()).and(it -> it.hasWord(List.of("total", "sum"))));
        List<Field> parts = List.of(Field.PARTS_COST, Field.LABOUR_COST);
        if (!columns.isOpen(Field.COST)) {
            parts.forEach(columns::doubt);
        } else if (parts.stream().anyMatch(columns::has)) {
            columns.askAbout(Field.COST, "the whole cost, or a further part of it", isCost);
        } else {
            columns.judge(Field.COST, isCost);
            columns.judge(
                    Field.COST,
                    it -> isFree(it)
                            && Set.of(
                                            "totalamount",
                                            "invoiceamount",
                                            "invoicetotal",
                                            "grandtotal",
                                            "totalprice",
                                            "netamount")
                                    .contains(it.key())
                            && it.mayBeNumbers());
        }
    }

    private void findDescriptions() {
        List<String> words = List.of("description", "shorttext");
        columns.judge(Field.DESCRIPTION, it -> isFree(it) && it.hasWord(words) && !it.hasWord(OF_OTHER_THINGS));
        guessByWord(Field.DESCRIPTION, "description", "shorttext");
        columns.takeFirst(Field.DESCRIPTION);
    }

    private static boolean mayBeOrders(ColumnValues column) {
        return column.mostly(it -> StringUtils.containsAny(it.text(), "0123456789")
                && StringUtils.countMatches(it.text(), ' ') < 2
                && !Dates.isDate(it));
    }

    /** A number that comes back on other days is that of a kind of job, or of a standing order. */
    private boolean namesOneJob(ColumnValues column) {
        int date = columns.require(Field.DATE);
        List<TableRow> rows = table.sample().stream()
                .filter(it -> !it.cell(column.position()).isBlank())
                .toList();
        long jobs = rows.stream()
                .map(it -> List.of(it.cell(column.position()), it.cell(date)))
                .distinct()
                .count();
        return 4 * jobs <= 5L * column.texts().size();
    }

    /** A column that has one word of the firm's own says no more than the class that was given. */
    private void findClasses() {
        Map<String, String> given = mapping.assetChoices().classesByText();
        Predicate<String> isClass = text ->
                given.containsKey(Names.folded(text)) || fleet.findClass(text).isPresent();
        columns.doubtUnless(
                Field.CLASS,
                it -> mapping.classId() == null
                        || it.texts().size() != 1
                        || isClass.test(it.texts().get(0)));
        if (!given.isEmpty()) {
            columns.judge(Field.CLASS, it -> it.mostly(cell -> isClass.test(cell.text())));
        }
        columns.askAboutRivals(List.of(Field.CLASS));
    }

    /** Where rows name their meters, "Meter" may be the name, beside a "Reading" or a "Value". */
    private void findMeterNames() {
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
                            && columns.values(it)
                                    .mostly(cell ->
                                            Character.isLetter(cell.text().codePointAt(0))))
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
    private void doubtItems() {
        Predicate<String> isItem = itemTest();
        columns.doubtUnless(
                Field.ITEM,
                it -> fleet.hasItems()
                        && !it.mostly(cell -> StringUtils.isNumeric(cell.text()) && !isItem.test(cell.text())));
    }

    /** Under any header, a column that mostly holds the names of items. */
    private void findItems() {
        Predicate<String> isItem = itemTest();
        columns.guess(Field.ITEM, position -> {
            List<String> texts = table.sample().stream()
                    .map(row -> row.cell(position).text())
                    .filter(it -> !ItemFinder.isBlank(it))
                    .toList();
            return !layout.meters().contains(position)
                    && 2
                                    * texts.stream()
                                            .filter(it -> !StringUtils.isNumeric(it) && isItem.test(it))
                                            .count()
                            > texts.size();
        });
    }

    private Predicate<String> itemTest() {
        Set<String> given = mapping.itemChoices().allValues().stream()
                .map(it -> Names.folded(it.text()))
                .collect(Collectors.toSet());
        return text -> given.contains(Names.folded(text)) || fleet.knowsItem(text);
    }

    private void findEvents() {
        if (mapping.event() != null) {
            columns.doubt(Field.EVENT);
            return;
        }
        Predicate<ColumnValues> events = it -> holdsEvents(it, mapping);
        if (columns.free().mapToObj(columns::values).anyMatch(events)) {
            columns.doubtUnless(Field.EVENT, events.or(it -> it.key().equals("event")));
        }
        columns.judge(Field.EVENT, events);
        columns.judge(
                Field.EVENT, it -> isFree(it) && it.hasWord(List.of("event", "type")) && !it.hasWord(OF_OTHER_THINGS));
        columns.askAboutRivals(List.of(Field.EVENT));
    }

    /** With no column for the event, every row is a reading, unless the file looks like work. A fuel log has costs too. */
    private void requireEvents() {
        if (mapping.event() != null || columns.has(Field.EVENT)) {
            return;
        }
        boolean metered =
                !layout.meters().isEmpty() || layout.further().all().findAny().isPresent();
        boolean fuel = columns.free().mapToObj(columns::values).anyMatch(ColumnGuess::isOfFuel);
        boolean work =
                Stream.of(Field.COST, Field.PARTS_COST, Field.LABOUR_COST).anyMatch(columns::mayHave)
                        || (columns.has(Field.DESCRIPTION) && !columns.has(Field.METER_ID));
        if (!metered || (work && !fuel)) {
            List<Integer> likely = columns.free()
                    .filter(it -> columns.values(it).areKeywords()
                            && !columns.values(it).hasWord(StatusGuess.HEADERS))
                    .boxed()
                    .toList();
            List<Integer> ticks = likely.stream()
                    .filter(it -> Meaning.ofEvent(table.headers().get(it)).isPresent())
                    .toList();
            throw new InvalidField(
                    "line " + table.headerLine(),
                    "has no column for the event. Name it with " + columns.option(Field.EVENT)
                            + (likely.isEmpty()
                                    ? ""
                                    : " (perhaps " + columns.quoted((ticks.isEmpty() ? likely : ticks).stream()) + ")")
                            + table.wording()
                                    .either(
                                            ", or say what every row is with --event reading, failure, pm or replacement. For measurements, say --contents signals",
                                            ", or choose the “Event of every row”. For measurements, choose Signals as “Contents”"));
        }
    }

    private static boolean isOfFuel(ColumnValues column) {
        return column.mostly(it -> ECONOMY.matcher(it.text()).matches())
                || (column.hasWord(FUEL)
                        && column.mayBeNumbers()
                        && !column.texts().isEmpty()
                        && !column.hasWord(List.of("level", "type")));
    }

    private void guessByWord(Field field, String... words) {
        columns.judge(field, it -> isFree(it) && it.hasWord(List.of(words)));
    }

    private boolean isFree(ColumnValues column) {
        return isToThePoint(column)
                && !isMeter(column.position())
                && !layout.further().candidates().contains(column.position());
    }

    private boolean isMeter(int position) {
        return layout.meters().contains(position);
    }

    static boolean isToThePoint(ColumnValues column) {
        return !column.hasWord(BESIDE_THE_POINT);
    }

    static boolean holdsEvents(ColumnValues column, Mapping mapping) {
        Map<String, Meaning> given = mapping.meanings();
        boolean status = column.hasWord(StatusGuess.HEADERS);
        return column.mostly(cell -> Optional.ofNullable(given.get(Names.folded(cell.text())))
                .or(() -> Meaning.ofEvent(cell.text()))
                .filter(it -> it != Meaning.DONE && !(status && it == Meaning.IGNORE))
                .isPresent());
    }
}
