package io.fettle.imports.files;

import io.fettle.imports.table.Cell;
import io.fettle.imports.table.ColumnValues;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which columns of a {@link HistoryFile} hold what: by their headers, and by whether their values can be that. */
final class HistoryColumns {
    private static final List<String> COUNT_WORDS =
            List.of("count", "counts", "qty", "quantity", "freq", "frequency", "units", "n");
    private static final List<String> ENTRY_WORDS =
            List.of("entry", "entered", "start", "begin", "initial", "truncation", "truncated");
    private static final List<String> AFTER_WORDS =
            List.of("inspected", "inspection", "lower", "left", "from", "previous");

    private static final List<String> USAGE_WORDS =
            List.of("time", "times", "age", "life", "weeks", "months", "years", "minutes", "revolutions");

    enum Part implements Columns.Named {
        ASSET,
        TIME,
        EVENT,
        ENTRY,
        SEVERITY,
        COUNT,
        AFTER;

        @Override
        public List<String> usualNames() {
            return switch (this) {
                case ASSET -> Field.ASSET.usualNames();
                case TIME ->
                    Stream.of(
                                    Names.keys("time, age, time to failure, life"),
                                    Field.METER.usualNames(),
                                    Units.METER_NAMES,
                                    Names.keys(
                                            "days, found failed, state end time, lifetime, duration, ttf, months, years"))
                            .flatMap(List::stream)
                            .toList();
                case EVENT ->
                    Stream.of(
                                    Field.EVENT.usualNames(),
                                    Names.keys("failed, status, state, state f or s, f or s, failure, outcome"),
                                    LifeOutcomes.OF_SURVIVAL)
                            .flatMap(List::stream)
                            .toList();
                case ENTRY -> Names.keys("entry, entry age, entry time");
                case SEVERITY -> Field.SEVERITY.usualNames();
                case COUNT -> Names.keys("count, qty, quantity, number in state, number of units");
                case AFTER -> Names.keys("after, last inspected, last inspection, last seen working");
            };
        }
    }

    private HistoryColumns() {}

    /**
     * Takes back the guesses that the values contradict, and asks about the columns that are left.
     *
     * @param allAlike whether the user has said what every row is
     * @return whether a row is a whole life
     */
    static boolean settle(Table table, Columns<Part> columns, boolean allAlike) {
        findEvents(columns);
        findBounds(columns);
        findOnlyUsage(columns);
        int time = columns.require(Part.TIME);
        Optional<ColumnValues> events = columns.find(Part.EVENT).map(columns::values);
        if (allAlike) {
            if (events.isPresent() && columns.isStated(Part.EVENT)) {
                throw new InvalidField(
                        "--event", "is for a file with no column of events. Leave it out, or --column event");
            }
            columns.doubt(Part.EVENT);
        }
        columns.find(Part.COUNT)
                .filter(it -> new ColumnValues(table, it).numberTheRows())
                .ifPresent(it -> columns.doubt(Part.COUNT));
        columns.find(Part.AFTER)
                .filter(it -> !new ColumnValues(table, it).neverExceed(time))
                .ifPresent(it -> columns.doubt(Part.AFTER));
        columns.askAboutRivals(List.of(Part.ASSET, Part.ENTRY));
        events.ifPresent(it -> findSystems(columns, it));
        boolean lives = !columns.has(Part.ASSET)
                || columns.has(Part.ENTRY)
                || Stream.of(Part.AFTER, Part.COUNT).anyMatch(it -> columns.has(it) && columns.isStated(it))
                || namesEachLife(table, columns);
        if (lives) {
            columns.askAbout(
                    Part.COUNT,
                    "how many units each row stands for",
                    it -> it.hasWord(COUNT_WORDS)
                            && it.areCounts()
                            && it.cells().stream().map(Cell::text).anyMatch("1"::equals));
            columns.askAbout(
                    Part.ENTRY,
                    "the age at which observation began",
                    it -> it.hasWord(ENTRY_WORDS) && it.neverExceed(time));
            columns.askAbout(
                    Part.AFTER,
                    "when a unit was last seen working",
                    it -> it.hasWord(AFTER_WORDS) && it.neverExceed(time));
            if (allAlike) {
                askAboutSurvivors(table, columns, events);
            }
        } else {
            columns.doubt(Part.COUNT);
            columns.doubt(Part.AFTER);
        }
        columns.askAboutRivals(List.of(Part.values()));
        if (!allAlike && !columns.has(Part.AFTER) && !columns.has(Part.EVENT)) {
            columns.free()
                    .mapToObj(columns::values)
                    .filter(LifeOutcomes::couldBeEitherWay)
                    .findFirst()
                    .ifPresent(it -> {
                        throw new InvalidField(
                                "line " + table.headerLine(),
                                "has " + table.column(it.position())
                                        + ", where 1 or yes could be a failure or a unit that did not fail. Read it with "
                                        + columns.option(Part.EVENT, it.position())
                                        + ", and if it marks those that did not, add --value 1=end --value 0=failure");
                    });
            throw new InvalidField(
                    "line " + table.headerLine(),
                    "has no column for the event. Name it with --column event=HEADER, or for a plain list of failures say --event failure");
        }
        return lives;
    }

    private static void findEvents(Columns<Part> columns) {
        Predicate<ColumnValues> ofCensoring =
                it -> LifeOutcomes.isOfCensoring(it) && it.areKeywords() && !LifeOutcomes.couldBeEitherWay(it);
        columns.judge(Part.EVENT, ofCensoring.and(LifeOutcomes::areSpelledOut));
        columns.judge(Part.EVENT, LifeOutcomes::areSpelledOut);
        columns.judge(Part.EVENT, ofCensoring);
    }

    /** Two columns such as "Hours lower" and "Hours upper" are the inspections between which a unit failed. */
    private static void findBounds(Columns<Part> columns) {
        List<ColumnValues> candidates = Stream.concat(
                        columns.find(Part.TIME).stream(), columns.free().boxed())
                .map(columns::values)
                .toList();
        for (ColumnValues upper : candidates) {
            List<String> words = Names.words(upper.header());
            List<String> twin =
                    words.stream().map(it -> it.equals("upper") ? "lower" : it).toList();
            Predicate<ColumnValues> isLower =
                    it -> Names.words(it.header()).equals(twin) && it.neverExceed(upper.position());
            if (words.contains("upper")
                    && (words.size() == 1 || isUsage(upper))
                    && columns.find(Part.TIME)
                            .filter(it -> it != upper.position())
                            .isEmpty()
                    && !columns.isStated(Part.AFTER)
                    && candidates.stream().anyMatch(isLower)) {
                columns.doubt(Part.TIME);
                columns.guess(Part.TIME, it -> it == upper.position());
                columns.judge(Part.AFTER, isLower);
            }
        }
    }

    /** Beside other numbers, an age may well be a covariate. */
    private static void findOnlyUsage(Columns<Part> columns) {
        List<ColumnValues> numeric = columns.free()
                .mapToObj(columns::values)
                .filter(it -> !it.texts().isEmpty()
                        && it.mayBeNumbers()
                        && !it.numberTheRows()
                        && !LifeOutcomes.couldBeEitherWay(it))
                .toList();
        columns.judge(Part.TIME, it -> numeric.equals(List.of(it)) && isUsage(it));
    }

    private static boolean isUsage(ColumnValues column) {
        return column.hasWord(USAGE_WORDS) || Units.inHeader(column.header()).isPresent();
    }

    /** Rows that are the repairs of a few systems must not pass for a life each. */
    private static void findSystems(Columns<Part> columns, ColumnValues events) {
        if (Stream.of(Part.ENTRY, Part.AFTER, Part.COUNT).anyMatch(columns::has)) {
            return;
        }
        var outcomes = new LifeOutcomes(events);
        List<TableRow> ends = events.table().sample().stream()
                .filter(row -> {
                    String event = row.cell(events.position()).text();
                    return isEnd(event) || outcomes.failed(event).equals(Optional.of(false));
                })
                .toList();
        Predicate<ColumnValues> ofSystems = it -> ColumnGuess.namesAssets(it)
                && it.texts().size() > 1
                && it.texts().size() < it.cells().size()
                && ends.stream().map(row -> row.cell(it.position())).distinct().count() == ends.size();
        if (events.texts().stream().anyMatch(HistoryColumns::isEnd)) {
            columns.judge(Part.ASSET, ofSystems);
        }
        columns.askAbout(Part.ASSET, "the asset that each row is of", ofSystems);
    }

    private static boolean isEnd(String event) {
        return Names.key(event).equals("end");
    }

    private static void askAboutSurvivors(Table table, Columns<Part> columns, Optional<ColumnValues> events) {
        Stream.concat(
                        events.stream(),
                        columns.free()
                                .mapToObj(columns::values)
                                .filter(it -> it.texts().size() > 1
                                        && (LifeOutcomes.isOfCensoring(it) || LifeOutcomes.areSpelledOut(it))))
                .filter(it -> !columns.isStated(Part.EVENT) && LifeOutcomes.tellsOfSurvivors(it))
                .findFirst()
                .ifPresent(it -> {
                    throw new InvalidField(
                            "line " + table.headerLine(),
                            "has " + table.column(it.position())
                                    + ", which says that some units did not fail. Leave out --event to read it, or pass it over with --column event=");
                });
    }

    /** Each asset stands on one row, which says whether it failed, and some have not. */
    private static boolean namesEachLife(Table table, Columns<Part> columns) {
        return new ColumnValues(table, columns.require(Part.ASSET)).areDistinct()
                && columns.find(Part.EVENT)
                        .map(it -> new ColumnValues(table, it))
                        .map(events -> {
                            var outcomes = new LifeOutcomes(events);
                            return events.cells().stream()
                                            .allMatch(it ->
                                                    outcomes.failed(it.text()).isPresent()
                                                            || LifeOutcomes.isFoundAtInspection(it.text()))
                                    && events.cells().stream()
                                            .anyMatch(it ->
                                                    outcomes.failed(it.text()).equals(Optional.of(false)));
                        })
                        .orElse(columns.has(Part.AFTER));
    }
}
