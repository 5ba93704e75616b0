package io.fettle.imports.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** Finds the tables of a text file that holds several, each under a title and a header of its own, as a fuel app's backup does. */
final class Sections {
    private static final int MOST = 100;

    /** @param end the line of the next one's title */
    record Section(String title, TableRow header, long end, long rows) {}

    private Sections() {}

    /**
     * None for a file of one table, whose header may be repeated. Only a file that begins with a title is read to its end.
     *
     * @param score how many of a row's texts are the names of wanted columns
     */
    static List<Section> in(IOSupplier<Rows> source, ToIntFunction<List<String>> score, int rowsSearched)
            throws IOException {
        List<Section> found = new ArrayList<>();
        try (Rows rows = source.get()) {
            Section open = null;
            TableRow before = null;
            long count = 0;
            for (Optional<TableRow> next = rows.next();
                    next.isPresent() && (open != null || count < rowsSearched) && found.size() < MOST;
                    next = rows.next()) {
                TableRow row = next.get().asHeader();
                count++;
                if (before != null
                        && begins(before, row, score)
                        && (open == null || !row.texts().equals(open.header().texts()))) {
                    if (open != null) {
                        found.add(new Section(open.title(), open.header(), before.line(), count - 2));
                    }
                    open = new Section(
                            StringUtils.left(StringUtils.strip(before.cell(0).text(), "#[]: "), 100),
                            row,
                            Long.MAX_VALUE,
                            0);
                    count = 0;
                }
                before = row;
            }
            if (open != null) {
                found.add(new Section(open.title(), open.header(), Long.MAX_VALUE, count));
            }
        }
        return found.size() > 1 ? found : List.of();
    }

    /** A title with a mark is one for sure. Any other needs a row below it that names columns. */
    private static boolean begins(TableRow title, TableRow header, ToIntFunction<List<String>> score) {
        return header.fault() == null
                && title.width() == 1
                && header.width() > 1
                && header.cells().stream()
                        .noneMatch(it ->
                                !it.isEmpty() && Character.isDigit(it.text().charAt(0)))
                && (Strings.CS.startsWithAny(title.cell(0).text(), "#", "[") || score.applyAsInt(header.texts()) >= 2);
    }
}
