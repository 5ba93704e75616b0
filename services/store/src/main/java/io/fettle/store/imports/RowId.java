package io.fettle.store.imports;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The id under which a file sends a row: {@code DIGEST-NUMBER}, then {@code _CELL_ROW} where a column gave it its item, {@code _oORDER} where it has an order number,
 * and {@code _rDIGEST-NUMBER-GENERATION} where it corrects a stored row.
 *
 * @param digest of all that the row says but its item
 * @param number which of the rows with that digest it is, from 1
 * @param itemCell a digest of the cell that names the item, an underscore, and a digest of all cells as they are written
 * @param order a digest of its order number
 */
public record RowId(
        String digest,
        int number,
        @Nullable String itemCell,
        @Nullable String order,
        @Nullable Version replaces) {
    /** So many rows with one digest are told apart by their items. Further ones go by their numbers alone. */
    public static final int MOST_ALIKE = 999;

    private static final String PLAIN = "([0-9a-f]{32})-([1-9]\\d{0,8})";
    private static final Pattern FORM = Pattern.compile(
            PLAIN + "(?:_([0-9a-f]{16}_[0-9a-f]{16}))?(?:_o([0-9a-f]{16}))?(?:_r" + PLAIN + "-(\\d{1,9}))?");

    /** One event that a row has become. A row that is imported again after it was taken back has the next generation. */
    public record Version(String rowId, int generation) {
        private static final Pattern EVENT_ID = Pattern.compile("(.+?)\\.(\\d{1,9})");
        private static final String CORRECTED = "-corrected-";

        static Version ofEvent(String eventId) {
            Matcher id = EVENT_ID.matcher(eventId);
            return id.matches() ? new Version(id.group(1), Integer.parseInt(id.group(2))) : new Version(eventId, 0);
        }

        public String eventId() {
            return generation == 0 ? rowId : rowId + "." + generation;
        }

        /** The row id of the entry that retracts it, once it has been corrected. */
        String correction() {
            return rowId + CORRECTED + generation;
        }

        public boolean isCorrection() {
            return rowId.contains(CORRECTED);
        }
    }

    public RowId(String digest, int number, @Nullable String itemCell) {
        this(digest, number, itemCell, null, null);
    }

    /** Absent for an id that another program has chosen. */
    public static Optional<RowId> parse(String id) {
        Matcher parts = FORM.matcher(id);
        return parts.matches()
                ? Optional.of(new RowId(
                        parts.group(1),
                        Integer.parseInt(parts.group(2)),
                        parts.group(3),
                        parts.group(4),
                        parts.group(5) == null
                                ? null
                                : new Version(parts.group(5) + "-" + parts.group(6), Integer.parseInt(parts.group(7)))))
                : Optional.empty();
    }

    public RowId under(@Nullable String otherOrder) {
        return new RowId(digest, number, itemCell, otherOrder, replaces);
    }

    public RowId replacing(Version stored) {
        return new RowId(digest, number, itemCell, order, stored);
    }

    /** As the ledger has it. */
    public String plain() {
        return digest + "-" + number;
    }

    /** All that tells it from the other rows of its file. */
    public String withCell() {
        return itemCell == null ? plain() : plain() + "_" + itemCell;
    }

    public String written() {
        return withCell()
                + (order == null ? "" : "_o" + order)
                + (replaces == null ? "" : "_r" + replaces.rowId() + "-" + replaces.generation());
    }
}
