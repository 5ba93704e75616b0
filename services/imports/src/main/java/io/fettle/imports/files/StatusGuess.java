package io.fettle.imports.files;

import io.fettle.imports.table.ColumnValues;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Dates;
import io.fettle.imports.table.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds the column that says whether a row's work was done. It is known by its values, whatever else is called a status. */
record StatusGuess(Layout layout, Mapping mapping) {
    static final List<String> HEADERS = List.of("status", "state", "stage", "progress");

    /** A status under one of these is not that of the work. */
    private static final List<String> OF_OTHER_THINGS = List.of(
            "asset",
            "vehicle",
            "equipment",
            "machine",
            "unit",
            "payment",
            "invoice",
            "warranty",
            "approval",
            "billing");

    private static final List<String> OF_ASSETS = Names.keys(
            "active, inactive, in service, out of service, in shop, sold, retired, disposed, available, operational, operating, running, down, on hire, off hire");

    /** Headers over a yes or a no that says as much as a status. */
    private static final List<String> TICKS =
            Names.keys("completed, complete, is completed, done, closed, cancelled, canceled, void, voided, deleted");

    void settle() {
        Columns<Field> columns = layout.columns();
        Map<String, Meaning> given = mapping.meanings();
        Predicate<String> isDone = text -> meaningOf(text, given).equals(Optional.of(Meaning.DONE));
        Predicate<String> isKnown = text -> meaningOf(text, given).isPresent();
        Predicate<ColumnValues> ofWork = it -> it.hasWord(HEADERS) && !it.hasWord(OF_OTHER_THINGS);
        columns.doubtUnless(Field.STATUS, it -> it.texts().stream().anyMatch(isKnown));
        columns.judge(Field.STATUS, ofWork.and(it -> it.mostly(cell -> isKnown.test(cell.text()))));
        columns.judge(Field.STATUS, ofWork.and(it -> it.texts().stream().anyMatch(isKnown)));
        columns.judge(
                Field.STATUS,
                it -> !it.hasWord(OF_OTHER_THINGS)
                        && it.mostly(cell -> isKnown.test(cell.text()))
                        && it.texts().stream().anyMatch(isDone)
                        && it.texts().stream().anyMatch(isKnown.and(isDone.negate())));
        columns.askAboutRivals(List.of(Field.STATUS));
        columns.askAbout(
                Field.STATUS,
                "whether each row's work was done",
                it -> it.texts().size() > 1
                        && it.texts().size() <= 20
                        && !it.mostly(Dates::isDate)
                        && (TICKS.contains(it.key())
                                || (ofWork.test(it)
                                        && !(it.key().equals("state")
                                                && it.mostly(cell -> cell.text().length() == 2))
                                        && !it.mostly(cell -> OF_ASSETS.contains(Names.key(cell.text()))))));
    }

    private static Optional<Meaning> meaningOf(String text, Map<String, Meaning> given) {
        return Optional.ofNullable(given.get(Names.folded(text)))
                .filter(it -> it == Meaning.DONE || it == Meaning.IGNORE)
                .or(() -> Meaning.ofStatus(text));
    }
}
