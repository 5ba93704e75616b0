package io.fettle.gateway.page;

import io.fettle.domain.catalog.AssetClass;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** An option of a list. */
public record Choice(String value, String label) {
    public static List<Choice> of(Collection<String> values) {
        return values.stream().map(it -> new Choice(it, it)).toList();
    }

    /** By their names. */
    public static List<Choice> ofClasses(Collection<AssetClass> classes) {
        return classes.stream()
                .map(it ->
                        new Choice(it.id(), Objects.requireNonNullElse(it.spec().name(), it.id())))
                .sorted(Comparator.comparing(Choice::label))
                .toList();
    }

    public static List<Choice> of(Enum<?>... constants) {
        return Stream.of(constants)
                .map(it -> new Choice(Shown.key(it), Shown.words(it)))
                .toList();
    }

    /** The list under a first option that stands for none. */
    public static List<Choice> after(String none, List<Choice> choices) {
        return Stream.concat(Stream.of(new Choice("", none)), choices.stream()).toList();
    }
}
