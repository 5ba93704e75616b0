package io.fettle.imports.files;

import io.fettle.imports.table.Cell;
import io.fettle.imports.table.ColumnValues;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Table;
import io.fettle.model.InvalidField;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Which columns of a {@link HistoryFile} hold what: by their headers, and by whether their values can be that. */
final class HistoryColumns {
    private static final List<String> COUNT_WORDS =
            List.of("count", "counts", "qty", "quantity", "freq", "frequency", "units", "n");
    private static final List<String> ENTRY_WORDS =
            List.of("entry", "entered", "start", "begin", "initial", "truncation", "truncated");
    private static final List<String> AFTER_WORDS =
            List.of("inspected", "inspection", "lower", "left", "from", "previous");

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
        int time = columns.require(Part.TIME);
        if (allAlike) {
            columns.doubt(Part.EVENT);
        }
        columns.find(Part.COUNT)
                .filter(it -> new ColumnValues(table, it).numberTheRows())
                .ifPresent(it -> columns.doubt(Part.COUNT));
        columns.find(Part.AFTER)
                .filter(it -> !new ColumnValues(table, it).neverExceed(time))
                .ifPresent(it -> columns.doubt(Part.AFTER));
        columns.askAboutRivals(List.of(Part.ASSET, Part.ENTRY));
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
        } else {
            columns.doubt(Part.COUNT);
            columns.doubt(Part.AFTER);
        }
        columns.askAboutRivals(List.of(Part.values()));
        if (!allAlike && !columns.has(Part.AFTER) && !columns.has(Part.EVENT)) {
            throw new InvalidField(
                    "line " + table.headerLine(),
                    "has no column for the event. Name it with --column event=HEADER, or for a plain list of failures say --event failure");
        }
        return lives;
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
                                                    outcomes.failed(it.text()).isPresent())
                                    && events.cells().stream()
                                            .anyMatch(it ->
                                                    outcomes.failed(it.text()).equals(Optional.of(false)));
                        })
                        .orElse(columns.has(Part.AFTER));
    }
}
