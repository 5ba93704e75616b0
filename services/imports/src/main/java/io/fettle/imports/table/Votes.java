package io.fettle.imports.table;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Text;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.mutable.MutableLong;
import org.jspecify.annotations.Nullable;

/** What the values of a column have shown about which of two ways they are written in. */
final class Votes<T> {
    /** A value, and where it stands. */
    record Witness(long line, String text) {
        String inWords() {
            return Text.quoted(text) + " on line " + line;
        }
    }

    private final Map<T, MutableLong> counts = new LinkedHashMap<>();
    private final Map<T, Witness> firsts = new HashMap<>();
    private @Nullable Witness firstUnsure;

    void prove(T way, long line, String text) {
        if (counts.computeIfAbsent(way, it -> new MutableLong()).incrementAndGet() == 1) {
            firsts.put(way, new Witness(line, text));
        }
    }

    void doubt(long line, String text) {
        if (firstUnsure == null) {
            firstUnsure = new Witness(line, text);
        }
    }

    /** The first value that could be read either way. */
    Optional<Witness> unsure() {
        return Optional.ofNullable(firstUnsure);
    }

    Optional<T> winner() {
        return counts.entrySet().stream()
                .reduce((first, next) ->
                        next.getValue().longValue() > first.getValue().longValue() ? next : first)
                .map(Map.Entry::getKey);
    }

    /** With values of both ways, one that could be either must not be guessed. */
    boolean isMixed() {
        return counts.size() > 1;
    }

    Witness witness(T way) {
        return requireNonNull(firsts.get(way));
    }
}
