package io.fettle.app.cli;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.imports.archive.ExportFile;
import io.fettle.imports.files.ImportReport;
import io.fettle.imports.files.RowChanges;
import io.fettle.imports.items.ItemReport;
import io.fettle.model.PublicName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What an import did, or would do, as lines for people. */
final class ImportInWords {
    private static final int REFUSALS_SHOWN = 20;
    private static final int SUGGESTIONS_SHOWN = 20;

    private ImportInWords() {}

    static List<String> of(ImportReport report, boolean dryRun) {
        List<String> lines = refusals(report.refused(), report.refusedRows());
        lines.add("Read as " + PublicName.of(report.contents()) + ": "
                + report.columns().stream()
                        .map(it -> PublicName.of(it.field()) + "=" + Text.brief(it.header()))
                        .collect(Collectors.joining(", "))
                + ".");
        if (report.meterColumns() != null) {
            lines.add("Further meters: "
                    + report.meterColumns().stream()
                            .map(it -> Text.brief(it.meterId()) + "=" + Text.brief(it.header()))
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        if (report.signalColumns() != null) {
            lines.add("Signals: "
                    + report.signalColumns().stream()
                            .map(it -> Text.brief(String.valueOf(it.signal())) + "=" + Text.brief(it.header()))
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        if (!report.unusedColumns().isEmpty()) {
            lines.add("Columns not used: "
                    + report.unusedColumns().stream().map(Text::brief).collect(Collectors.joining(", ")) + ".");
        }
        lines.addAll(report.notes());
        if (report.items() != null) {
            lines.addAll(report.items().inWords());
            lines.addAll(suggestions(report.items().suggestions(), dryRun));
        }
        RowChanges compared = report.compared();
        if (compared != null) {
            compared.changes().stream()
                    .limit(REFUSALS_SHOWN)
                    .forEachOrdered(it -> lines.add("line " + it.line() + " corrects a row of "
                            + Text.brief(it.assetId()) + ": " + Text.printable(it.what())));
            lines.add(compared.inWords());
        }
        lines.add(report.inWords(verb(dryRun)));
        return lines;
    }

    static List<String> of(ExportFile.Report report, boolean dryRun) {
        List<String> lines = refusals(report.refused(), report.refusedRows());
        lines.add(verb(dryRun) + " " + Figures.count(report.events(), "event") + ", "
                + report.classes() + (report.classes() == 1 ? " class" : " classes") + " and "
                + Figures.count(report.depots(), "depot") + "; " + Figures.count(report.refusedRows(), "line")
                + " refused.");
        return lines;
    }

    private static List<String> suggestions(List<ItemReport.Suggestion> all, boolean dryRun) {
        if (all.isEmpty()) {
            return List.of();
        }
        if (!dryRun) {
            return List.of("--dry-run suggests items for the rows that have none.");
        }
        List<String> lines = new ArrayList<>(
                List.of("Suggested items, the most costly first. None counts until --confirm \"TEXT=ITEM\" says so:"));
        all.stream()
                .limit(SUGGESTIONS_SHOWN)
                .forEachOrdered(
                        it -> lines.add("  line " + it.line() + ", " + Figures.count(it.rows(), "row") + ", cost "
                                + Figures.number(it.cost()) + ": " + Text.printable(it.text()) + " -> " + guess(it)));
        if (all.size() > SUGGESTIONS_SHOWN) {
            lines.add("  ... and more; --json lists up to " + Figures.number(ItemReport.MOST_SUGGESTIONS) + ".");
        }
        return lines;
    }

    private static String guess(ItemReport.Suggestion suggestion) {
        if (suggestion.item() == null) {
            return suggestion.doubtful() ? "not known" : "the machine as a whole";
        }
        return Text.printable(suggestion.item()) + (suggestion.doubtful() ? " (doubtful)" : "");
    }

    private static String verb(boolean dryRun) {
        return dryRun ? "Would import" : "Imported";
    }

    /** Each reason once, so that one unknown word does not hide the others. */
    private static List<String> refusals(List<ImportReport.Refusal> refused, long all) {
        Map<String, List<ImportReport.Refusal>> byReason = refused.stream()
                .collect(Collectors.groupingBy(ImportReport.Refusal::reason, LinkedHashMap::new, Collectors.toList()));
        List<String> lines = new ArrayList<>();
        long left = all;
        for (List<ImportReport.Refusal> alike :
                byReason.values().stream().limit(REFUSALS_SHOWN).toList()) {
            String others = alike.size() == 1 ? "" : " and " + Figures.number(alike.size() - 1) + " more";
            lines.add(
                    "line " + alike.get(0).line() + others + ": " + alike.get(0).reason());
            left -= alike.size();
        }
        if (left > 0) {
            lines.add("... and " + Figures.number((double) left) + " more; --json lists up to "
                    + Figures.number(ImportReport.MOST_REFUSALS) + ".");
        }
        return lines;
    }
}
