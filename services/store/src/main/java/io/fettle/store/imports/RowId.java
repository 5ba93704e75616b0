package io.fettle.store.imports;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The id under which a file sends a row: {@code DIGEST-NUMBER}, and {@code _CELL_ROW} where a column gave it its item.
 *
 * @param digest of all that the row says but its item
 * @param number which of the rows with that digest it is, from 1
 * @param itemCell a digest of the cell that names the item, an underscore, and a digest of all cells as they are written
 */
public record RowId(String digest, int number, @Nullable String itemCell) {
    /** So many rows with one digest are told apart by their items. Further ones go by their numbers alone. */
    public static final int MOST_ALIKE = 999;

    private static final Pattern FORM =
            Pattern.compile("([0-9a-f]{32})-([1-9]\\d{0,8})(?:_([0-9a-f]{16}_[0-9a-f]{16}))?");

    /** Absent for an id that another program has chosen. */
    public static Optional<RowId> parse(String id) {
        Matcher parts = FORM.matcher(id);
        return parts.matches()
                ? Optional.of(new RowId(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3)))
                : Optional.empty();
    }

    /** As the ledger has it. */
    public String plain() {
        return digest + "-" + number;
    }

    public String written() {
        return itemCell == null ? plain() : plain() + "_" + itemCell;
    }
}
