package io.fettle.imports.files;

import io.fettle.imports.table.ColumnValues;
import io.fettle.imports.table.Names;
import java.util.List;
import java.util.Optional;

/** Reads whether a life ended in a failure, by the words that reliability engineers use. */
final class LifeOutcomes {
    /** Headers under which yes means that the unit did not fail. */
    static final List<String> OF_SURVIVAL = Names.keys(
            "censored, is censored, right censored, suspended, is suspended, suspension, survived, running, still running, alive");

    private static final List<String> YES = Names.keys("1, yes, y, true, t");
    private static final List<String> NO = Names.keys("0, no, n, false");
    private static final List<String> FAILED =
            Names.keys("failed, failure, fail, fails, f, broken, broke, dead, died, death, exact");
    private static final List<String> RUNNING = Names.keys(
            "running, still running, run out, suspended, suspension, susp, s, censored, censor, right censored, right, c, rc, survived, survivor, surviving, alive,"
                    + " working, operating, in service, ok, good, pass, passed, unfailed, not failed, no failure, removed, withdrawn");

    /** Failures that were found at an inspection: the first, or a later one. */
    private static final List<String> BEFORE_FIRST = Names.keys("left, left censored");

    private static final List<String> BETWEEN = Names.keys("interval, interval censored");

    private final boolean yesSurvives;
    private final boolean fMeansFalse;

    LifeOutcomes(ColumnValues column) {
        yesSurvives = OF_SURVIVAL.contains(Names.key(column.table().headers().get(column.position())));
        fMeansFalse = column.cells().stream().anyMatch(it -> it.text().equalsIgnoreCase("t"));
    }

    /** Empty for a word that is not known. */
    Optional<Boolean> failed(String text) {
        String key = keyOf(text);
        if (YES.contains(key) || NO.contains(key) || (fMeansFalse && key.equals("f"))) {
            return Optional.of(YES.contains(key) != yesSurvives);
        }
        return FAILED.contains(key) || RUNNING.contains(key) ? Optional.of(FAILED.contains(key)) : Optional.empty();
    }

    static boolean isBeforeFirstInspection(String text) {
        return BEFORE_FIRST.contains(Names.key(text));
    }

    static boolean isFoundAtInspection(String text) {
        return isBeforeFirstInspection(text) || BETWEEN.contains(Names.key(text));
    }

    /** Whether each value is a word for an outcome that needs no header to be understood, and some say that a unit failed. */
    static boolean areSpelledOut(ColumnValues column) {
        var outcomes = new LifeOutcomes(column);
        List<String> texts = column.texts();
        return texts.stream()
                        .allMatch(it -> !isYesOrNo(it)
                                && (isFoundAtInspection(it)
                                        || outcomes.failed(it).isPresent()))
                && texts.stream()
                        .anyMatch(it ->
                                it.length() > 1 && (BETWEEN.contains(Names.key(it)) || FAILED.contains(Names.key(it))));
    }

    /** Whether each value is a yes or a no, under a header that leaves open which of them is a failure. */
    static boolean couldBeEitherWay(ColumnValues column) {
        return isOfCensoring(column)
                && !OF_SURVIVAL.contains(column.key())
                && column.texts().stream().allMatch(LifeOutcomes::isYesOrNo);
    }

    static boolean isOfCensoring(ColumnValues column) {
        return column.hasWord(List.of("cens", "censor", "censoring", "censored"))
                && !column.texts().isEmpty();
    }

    /** Whether it says of some units that they did not fail. */
    static boolean tellsOfSurvivors(ColumnValues column) {
        var outcomes = new LifeOutcomes(column);
        return column.texts().stream().anyMatch(it -> outcomes.failed(it).equals(Optional.of(false)));
    }

    private static boolean isYesOrNo(String text) {
        String key = keyOf(text);
        return YES.contains(key) || NO.contains(key);
    }

    private static String keyOf(String text) {
        String folded = Names.folded(text).replaceFirst("(?<=^[01])[.,]0*$", "");
        return folded.matches("[-+.,\\d]*") ? folded : String.join("", Names.words(text));
    }

    boolean isReversed() {
        return yesSurvives;
    }
}
