package io.fettle.imports.items;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Turns a description into a vector of length 1. Its terms are its words, and the runs of letters within them, which
 * survive abbreviations and slips.
 */
final class TextFeatures {
    private static final int MOST_TERMS = 20_000;
    private static final int MOST_CHARACTERS = 160;
    private static final int SHORTEST_RUN = 3;
    private static final int LONGEST_RUN = 5;

    /** LIBLINEAR counts features from 1. */
    private final Map<String, Integer> numbers = new HashMap<>();

    /** Knows the commonest terms of these texts. */
    TextFeatures(List<String> examples) {
        Map<String, Integer> counts = new HashMap<>();
        examples.forEach(text -> terms(text).forEach(term -> counts.merge(term, 1, Integer::sum)));
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(MOST_TERMS)
                .forEachOrdered(it -> numbers.put(it.getKey(), numbers.size() + 1));
    }

    int size() {
        return numbers.size();
    }

    /** Empty for a text that has nothing in common with the examples. */
    Feature[] of(String words) {
        int[] present = terms(words).stream()
                .mapToInt(it -> numbers.getOrDefault(it, 0))
                .filter(it -> it > 0)
                .sorted()
                .toArray();
        return IntStream.of(present)
                .mapToObj(it -> new FeatureNode(it, 1 / Math.sqrt(present.length)))
                .toArray(Feature[]::new);
    }

    private static Set<String> terms(String words) {
        Set<String> terms = new HashSet<>();
        for (String word :
                words.substring(0, Math.min(words.length(), MOST_CHARACTERS)).split(" ", -1)) {
            terms.add("=" + word);
            String padded = " " + word + " ";
            for (int length = SHORTEST_RUN; length <= LONGEST_RUN; length++) {
                for (int at = 0; at + length <= padded.length(); at++) {
                    terms.add(padded.substring(at, at + length));
                }
            }
        }
        return terms;
    }
}
