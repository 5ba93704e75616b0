package io.fettle.domain.hire;

import io.fettle.common.text.Spelling;
import io.fettle.model.InvalidField;
import java.util.List;
import java.util.Optional;

/** The lessees that Fettle knows, for matching what a person types. Two stored ids stay two, even if only their case differs. */
public record KnownLessees(List<String> known) {
    /** The stored id that the typed one stands for, or else the typed one, which is new. */
    public String match(String field, String typed) {
        if (known.contains(typed)) {
            return typed;
        }
        String name = typed.strip();
        List<String> alike = known.stream()
                .filter(it -> it.strip().equalsIgnoreCase(name))
                .sorted()
                .toList();
        if (alike.size() > 1 && !alike.contains(name)) {
            throw new InvalidField(field, "could be " + String.join(" or ", alike) + ". Choose one from the list");
        }
        return alike.size() == 1 ? alike.get(0) : name;
    }

    /** A question, if that lessee is new and there are others that may have been meant. */
    public Optional<String> doubtAbout(String lessee) {
        return known.isEmpty() || known.contains(lessee)
                ? Optional.empty()
                : Optional.of(lessee + " is a new lessee."
                        + Spelling.nearest(lessee, known)
                                .map(it -> " Did you mean " + it + "?")
                                .orElse(""));
    }
}
