package io.fettle.common.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps with a name that is not known. */
public final class Spelling {
    private static final LevenshteinDistance TYPOS = new LevenshteinDistance(2);

    private Spelling() {}

    /** The known name that is fewest typos away, if any is near. */
    public static Optional<String> nearest(String unknown, Collection<String> known) {
        Function<String, Integer> typos =
                name -> TYPOS.apply(name.toLowerCase(Locale.ROOT), unknown.toLowerCase(Locale.ROOT));
        return known.stream().filter(name -> typos.apply(name) >= 0).min(Comparator.comparing(typos));
    }

    /** The nearest known name as a question, or else all of them. */
    public static String hint(String unknown, Collection<String> known) {
        return nearest(unknown, known)
                .map(name -> "did you mean " + Text.brief(name) + "?")
                .orElseGet(() -> known.isEmpty()
                        ? "there are none here"
                        : "use one of "
                                + known.stream().limit(30).map(Text::brief).collect(Collectors.joining(", ")));
    }
}
