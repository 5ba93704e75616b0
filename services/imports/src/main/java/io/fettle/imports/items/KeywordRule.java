package io.fettle.imports.items;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a description that has all of its keywords, in any order. A {@code *} at either end of one stands for the rest of a word.
 *
 * @param needles the keywords, with a space on each side where the word must end
 */
record KeywordRule(List<String> needles, @Nullable String item) {
    static KeywordRule of(ItemChoices.Entry rule) {
        return new KeywordRule(
                Stream.of(rule.text().split("\\s+", -1))
                        .filter(it -> !Descriptions.of(it).isEmpty())
                        .map(it ->
                                (it.startsWith("*") ? "" : " ") + Descriptions.of(it) + (it.endsWith("*") ? "" : " "))
                        .toList(),
                rule.item());
    }

    /** @param words as {@link Descriptions#of} gives them, between two spaces */
    boolean fits(String words) {
        for (String needle : needles) {
            if (!words.contains(needle)) {
                return false;
            }
        }
        return true;
    }
}
