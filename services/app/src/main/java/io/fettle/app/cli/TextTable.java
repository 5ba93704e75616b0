package io.fettle.app.cli;

import io.fettle.common.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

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
        Stream<String> headings = rows.get(0).stream().map(it -> it.toUpperCase(Locale.ROOT));
        var table = new TextTable(numeric, headings.toArray(String[]::new));
        rows.stream().skip(1).forEach(row -> table.add(row.toArray(String[]::new)));
        return table;
    }

    void add(String... cells) {
        rows.add(Stream.of(cells).map(Text::printable).toList());
    }

    /** The headings, and then a line for each row. */
    List<String> lines() {
        int[] widths = new int[rows.get(0).size()];
        rows.forEach(row ->
                Arrays.setAll(widths, it -> Math.max(widths[it], row.get(it).length())));
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(it -> padded(row.get(it), widths[it], numeric.contains(it)))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }

    private static String padded(String cell, int width, boolean onTheRight) {
        return onTheRight ? StringUtils.leftPad(cell, width) : StringUtils.rightPad(cell, width);
    }
}
