package io.fettle.imports.table;

import io.fettle.model.InvalidField;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * @param line where the row starts in the file, from 1
 * @param fault why its cells cannot be trusted, if they cannot
 */
public record TableRow(
        long line, List<Cell> cells, @Nullable String fault) {
    public static final int LONGEST = 1 << 20;
    static final int MOST_CELLS = 16_384;

    static TableRow broken(long line, String fault) {
        return new TableRow(line, List.of(), fault);
    }

    public Cell cell(int position) {
        return position < cells.size() ? cells.get(position) : Cell.EMPTY;
    }

    public List<String> texts() {
        return cells.stream().map(Cell::text).toList();
    }

    /** A header may have text beside its quotes, as in {@code "Price" 2}, if each of its cells closes those that it opens. */
    TableRow asHeader() {
        if (fault == null) {
            return this;
        }
        return !cells.isEmpty() && cells.stream().allMatch(it -> StringUtils.countMatches(it.text(), '"') % 2 == 0)
                ? new TableRow(
                        line,
                        cells.stream()
                                .map(it -> Cell.of(it.text().replace("\"", "")))
                                .toList(),
                        null)
                : broken(line, fault);
    }

    public void requireWhole() {
        if (fault != null) {
            throw new InvalidField("", fault);
        }
    }

    /** How many cells there are, up to the last that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
