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
            "running, still running, run out, suspended, suspension, susp, s, censored, censor, right censored, c, rc, survived, survivor, surviving, alive,"
                    + " working, operating, in service, ok, good, pass, passed, unfailed, not failed, no failure, removed, withdrawn");

    private final boolean yesSurvives;
    private final boolean fMeansFalse;

    LifeOutcomes(ColumnValues column) {
        yesSurvives = OF_SURVIVAL.contains(Names.key(column.table().headers().get(column.position())));
        fMeansFalse = column.cells().stream().anyMatch(it -> it.text().equalsIgnoreCase("t"));
    }

    /** Empty for a word that is not known. */
    Optional<Boolean> failed(String text) {
        String folded = Names.folded(text).replaceFirst("(?<=^[01])[.,]0*$", "");
        String key = folded.matches("[-+.,\\d]*") ? folded : String.join("", Names.words(text));
        if (YES.contains(key) || NO.contains(key) || (fMeansFalse && key.equals("f"))) {
            return Optional.of(YES.contains(key) != yesSurvives);
        }
        return FAILED.contains(key) || RUNNING.contains(key) ? Optional.of(FAILED.contains(key)) : Optional.empty();
    }

    boolean isReversed() {
        return yesSurvives;
    }
}
