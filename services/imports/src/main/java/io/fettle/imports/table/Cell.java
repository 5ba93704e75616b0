package io.fettle.imports.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/** @param text without padding; a typed number in plain digits, and a typed date in ISO 8601 */
public record Cell(String text, Kind kind) {
    public static final Cell EMPTY = new Cell("", Kind.TEXT);

    private static final Set<String> BLANKS = Set.of(
            "-", "--", "–", "—", "na", "n/a", "n.a.", "#n/a", "null", "none", "nil", "unknown", "?", "$-", "$ -");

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

    /** Whether it is empty, or holds one of the ways in which exports say that they have no value. */
    public boolean isBlank() {
        return text.isEmpty()
                || (text.length() < 8
                        && !Character.isDigit(text.charAt(0))
                        && BLANKS.contains(text.toLowerCase(Locale.ROOT)));
    }
}
