package io.fettle.imports.files;

import io.fettle.imports.table.Cell;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.TableRow;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a row of a file tells of.
 *
 * @param number the cell of its order number
 */
record FileRow(TableRow row, List<RowEvent> facts, Cell number) {
    /** Of what the import adds by itself. */
    static FileRow added(RowEvent fact) {
        return new FileRow(new TableRow(0, List.of(), null), List.of(fact), Cell.EMPTY);
    }

    /** A digest of its order number, whatever zeros lead that. A zero alone is none. */
    @Nullable
    String order() {
        String key = number.isBlank()
                ? ""
                : StringUtils.stripStart(Names.folded(number.text()).replaceFirst("^(\\d+)\\.0$", "$1"), "#0");
        return key.isEmpty() ? null : RowEvent.brief(key);
    }

    boolean isAdded() {
        return row.line() == 0;
    }
}
