package io.fettle.gateway.report;

import io.fettle.common.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sentence that holds for some classes. */
final class ClassNote {
    private static final int MOST_NAMED = 5;

    private ClassNote() {}

    /** Empty where there are none. They take the place of the sentence's {@code %s}. */
    static Optional<String> of(Stream<String> classIds, String sentence) {
        List<String> all = classIds.distinct().toList();
        String named = all.stream().limit(MOST_NAMED).map(Text::quoted).collect(Collectors.joining(", "))
                + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
        return Optional.of(sentence.replace("%s", named)).filter(it -> !all.isEmpty());
    }
}
