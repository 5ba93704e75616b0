package io.fettle.common.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells which ids a person would take for the same: {@code 00917} and {@code 917}, or {@code Van 1} and {@code van-01}. */
public final class SimilarIds {
    private static final Pattern PART = Pattern.compile("\\p{L}++|0*(\\d+)");

    private SimilarIds() {}

    /** Its letters in lower case, and its numbers without leading zeros. An id with neither is its own key. */
    public static String key(String id) {
        var key = new StringBuilder();
        Matcher part = PART.matcher(id.toLowerCase(Locale.ROOT));
        while (part.find()) {
            key.append(part.group(1) == null ? part.group() : part.group(1) + "-");
        }
        return key.isEmpty() ? id : key.toString();
    }
}
