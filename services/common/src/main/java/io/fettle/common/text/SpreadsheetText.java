package io.fettle.common.text;

import java.util.regex.Pattern;

/** Keeps users' text from being taken for a formula. */
public final class SpreadsheetText {
    /** Where a spreadsheet could see a formula: at the start of a cell, or after a semicolon where those divide cells. */
    private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\s\\p{Z}\"]*+[=+\\-@＝＋－＠])|^(?=[\\t\\r\\n])");

    private static final Pattern MARKED = Pattern.compile("(^|;)'(?=[\\s\\p{Z}\"]*+[=+\\-@＝＋－＠])");

    private SpreadsheetText() {}

    /** An apostrophe makes a spreadsheet take what follows as text. */
    public static String of(String text) {
        return FORMULA.matcher(text).replaceAll("$1'");
    }

    /** The text as it was before {@link #of}. */
    public static String undone(String text) {
        return MARKED.matcher(text).replaceAll("$1");
    }
}
