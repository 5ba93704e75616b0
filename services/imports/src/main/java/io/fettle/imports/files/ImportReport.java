package io.fettle.imports.files;

import io.fettle.common.text.Figures;
import io.fettle.imports.items.ItemReport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds.
 *
 * @param rows all that are not empty, below the header
 * @param events how many its rows make, whether or not Fettle had them already, without the registrations that it adds
 * @param registered how many of the assets were not known yet
 * @param refused the first of the {@code refusedRows}
 * @param notes what was assumed, and might be wrong
 * @param meterColumns those that were read as further meters; absent if none was
 * @param signalColumns absent unless it is a file of signals
 * @param compared absent until the rows have been held against those of earlier imports
 * @param retired how many assets it retires; absent for none
 * @param items absent where neither the file nor its classes have any
 */
public record ImportReport(
        Contents contents,
        long rows,
        long events,
        long ignored,
        int assets,
        int registered,
        long refusedRows,
        List<Refusal> refused,
        List<Mapping.Column> columns,
        List<String> unusedColumns,
        List<String> notes,
        @Nullable List<MeterChoices.MeterColumn> meterColumns,
        @Nullable List<Mapping.SignalColumn> signalColumns,
        @Nullable ItemReport items,
        @Nullable RowChanges compared,
        @Nullable Long retired) {
    public static final int MOST_REFUSALS = 10_000;

    public record Refusal(long line, String reason) {}

    /** @param verb such as "Imported" */
    public String inWords(String verb) {
        return verb + " " + Figures.number((double) (rows - ignored - refusedRows)) + " of "
                + Figures.count(rows, "row") + " for " + Figures.count(assets, "asset") + " ("
                + Figures.number(registered) + " new); " + Figures.number((double) ignored) + " ignored, "
                + Figures.number((double) refusedRows) + " refused."
                + (retired == null
                        ? ""
                        : " Retired, since they are long gone: " + Figures.count(retired, "asset") + ".");
    }
}
