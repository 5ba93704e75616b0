package io.fettle.imports.table;

import io.fettle.model.InvalidField;
import java.text.Normalizer;
import java.util.Optional;

/** @param text without padding; a typed number in plain digits, and a typed date in ISO 8601 */
public record Cell(String text, Kind kind) {
    public static final Cell EMPTY = new Cell("", Kind.TEXT);

    /** A workbook knows its numbers and dates, so those are never ambiguous. */
    public enum Kind {
        TEXT,
        NUMBER,
        DATE
    }

    /** One spelling for what looks the same: composed accents, plain spaces and plain line ends. */
    static Cell of(String raw) {
        String text = raw;
        for (int i = 0; i < raw.length(); i++) {
            if (raw.charAt(i) > '~' || raw.charAt(i) < ' ') {
                text = Normalizer.normalize(raw, Normalizer.Form.NFC)
                        .replace("\r\n", "\n")
                        .replace('\u00a0', ' ')
                        .replace("\0", "")
                        .replace("\uFEFF", "");
                break;
            }
        }
        return new Cell(text.strip(), Kind.TEXT);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** Absent if the cell is empty. */
    public Optional<Cell> readable(String column) {
        if (text.indexOf(TextFile.UNREADABLE) >= 0) {
            throw new InvalidField(
                    column,
                    "has a character that is not of the file's encoding. Save the file as CSV UTF-8, or name its encoding with --encoding");
        }
        return isEmpty() ? Optional.empty() : Optional.of(this);
    }
}
