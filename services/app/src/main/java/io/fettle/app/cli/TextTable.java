package io.fettle.app.cli;

import io.fettle.common.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lines up rows of text under their headings. */
final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();
    private final Set<Integer> numeric;

    /** @param numeric the columns to align on the right */
    TextTable(Set<Integer> numeric, String... headings) {
        this.numeric = numeric;
        add(headings);
    }

    /** @param rows the first holds the headings */
    static TextTable of(List<List<String>> rows, Set<Integer> numeric) {
        var table = new TextTable(
                numeric,
                rows.get(0).stream()
                        .map(heading -> heading.toUpperCase(Locale.ROOT))
                        .toArray(String[]::new));
        rows.stream().skip(1).forEach(row -> table.add(row.toArray(String[]::new)));
        return table;
    }

    void add(String... cells) {
        rows.add(Stream.of(cells).map(Text::printable).toList());
    }

    /** The headings, and then a line for each row. */
    List<String> lines() {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> {
                            String padding =
                                    " ".repeat(widths[column] - row.get(column).length());
                            return numeric.contains(column) ? padding + row.get(column) : row.get(column) + padding;
                        })
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }
}
