package io.fettle.imports.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Compares headers and keywords whatever their letter case, accents, spacing and punctuation. */
public final class Names {
    private static final Pattern BRACKETS = Pattern.compile("\\([^()]*+\\)|\\[[^\\[\\]]*+\\]");
    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[^\\p{L}\\p{N}]++|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
    private static final int LONGEST = 200;

    private Names() {}

    /** For a text that the user has named, in which only the letter case and the form of the letters may differ. */
    public static String folded(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
    }

    public static List<String> words(String text) {
        return BETWEEN_WORDS
                .splitAsStream(StringUtils.stripAccents(StringUtils.left(text, LONGEST)))
                .filter(it -> !it.isEmpty())
                .map(Names::folded)
                .toList();
    }

    /** Its letters and digits alone, without what stands in brackets. */
    public static String key(String text) {
        return String.join(
                "", words(BRACKETS.matcher(StringUtils.left(text, LONGEST)).replaceAll(" ")));
    }

    /** @param names separated by commas */
    public static List<String> keys(String names) {
        return Stream.of(names.split(",")).map(Names::key).toList();
    }
}
