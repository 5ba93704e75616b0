package io.fettle.imports.files;

import io.fettle.common.text.Figures;
import java.util.List;

/**
 * How a file's rows stand to those of earlier imports. A row that was ignored counts only if it withdraws one.
 *
 * @param changes the first of the changed rows
 */
public record RowChanges(long newRows, long knownRows, long changedRows, List<Change> changes) {
    static final int MOST_LISTED = 1000;

    /** @param what such as "cost from 1250 to 1520" */
    public record Change(long line, String assetId, String what) {}

    public String inWords() {
        return "Rows that are new: " + Figures.number((double) newRows) + "; known already: "
                + Figures.number((double) knownRows) + "; changed: " + Figures.number((double) changedRows) + ".";
    }
}
