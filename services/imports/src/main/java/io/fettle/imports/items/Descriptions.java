package io.fettle.imports.items;

import java.text.Normalizer;
import java.util.Locale;

/** Descriptions as they are compared: by their words, whatever the letter case, accents and punctuation. */
public final class Descriptions {
    /** Only so much of a description tells it from another. */
    static final int LONGEST = 500;

    private Descriptions() {}

    /** In lower case, with one space between two words. */
    static String of(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        var words = new StringBuilder(plain.length());
        boolean gap = false;
        for (int at = 0; at < plain.length(); at += Character.charCount(plain.codePointAt(at))) {
            int point = plain.codePointAt(at);
            if (isAccent(point)) {
                continue;
            }
            boolean inWord = Character.isLetterOrDigit(point) || isMark(point);
            if (inWord) {
                words.append(gap && !words.isEmpty() ? " " : "").appendCodePoint(point);
            }
            gap = !inWord;
        }
        return words.toString();
    }

    /** The same for all descriptions that one confirmation covers. */
    public static String key(String description) {
        return of(beginning(description));
    }

    static String beginning(String text) {
        return text.length() <= LONGEST
                ? text
                : text.substring(0, Character.isLowSurrogate(text.charAt(LONGEST)) ? LONGEST - 1 : LONGEST);
    }

    private static boolean isAccent(int point) {
        return point >= 0x300 && point <= 0x36f;
    }

    /** The vowels of many scripts are marks. */
    private static boolean isMark(int point) {
        int type = Character.getType(point);
        return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    }
}
