package io.fettle.gateway.page.classes;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.model.InvalidField;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** People call an item by its name, and a class's document by its id. This goes from one to the other. */
record NameIndex(List<Entry> entries) {
    private static final int LONGEST_MADE_ID = 60;

    /** @param formerName what it was called when the form was opened */
    record Entry(String id, List<String> formerIds, String name, String formerName) {
        boolean hasId(String other) {
            return id.equals(other) || formerIds.contains(other);
        }
    }

    static NameIndex of(List<ItemSpec> items) {
        return new NameIndex(items.stream()
                .map(it -> new Entry(it.id(), requireNonNullElse(it.formerIds(), List.of()), it.label(), it.label()))
                .toList());
    }

    /** Such as "final-drive" for "Final drive", with a number where that is taken. */
    static String idFor(String name, Collection<String> taken) {
        String words = StringUtils.stripAccents(name)
                .toLowerCase(Locale.ROOT)
                .replaceAll("(?<=\\d),(?=\\d{3})", "")
                .replaceAll("[^\\p{L}\\p{N}]+", "-");
        String brief = words.substring(
                0, words.offsetByCodePoints(0, Math.min(LONGEST_MADE_ID, words.codePointCount(0, words.length()))));
        String id = StringUtils.defaultIfEmpty(StringUtils.strip(brief, "-"), "item");
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> n == 1 ? id : id + "-" + n)
                .filter(it -> !taken.contains(it))
                .findFirst()
                .orElseThrow();
    }

    /** For an id, which may have a position. It stays as it is where the name would lead to another item. */
    String nameOf(String reference) {
        String id = StringUtils.substringBefore(reference, "/");
        String position = reference.substring(id.length());
        return first(it -> it.hasId(id))
                .filter(it -> it.name().lines().count() == 1
                        && find((it.name() + position).strip()).equals(Optional.of(it.id() + position)))
                .map(it -> it.name() + position)
                .orElse(reference);
    }

    /** For a name or an id, either of which may have a position. */
    String idOf(String field, String typed) {
        return find(typed)
                .orElseThrow(() -> new InvalidField(
                        field,
                        "names " + Text.quoted(typed) + ", which is no item; "
                                + Spelling.hint(
                                        typed, entries.stream().map(Entry::name).toList())));
    }

    boolean has(String reference) {
        return first(it -> it.hasId(StringUtils.substringBefore(reference, "/")))
                .isPresent();
    }

    long count(String name) {
        return entries.stream().filter(it -> isSame(it.name(), name)).count();
    }

    /** A message with names in place of the ids that it quotes. */
    String inNames(String message) {
        String named = message;
        for (Entry entry : entries) {
            named = named.replace(Text.quoted(entry.id()), Text.quoted(entry.name()));
        }
        return named;
    }

    static boolean isSame(String name, String other) {
        return name.strip().equalsIgnoreCase(other.strip());
    }

    private Optional<String> find(String typed) {
        int slash = typed.lastIndexOf('/');
        return whole(typed)
                .or(() -> slash < 0
                        ? Optional.empty()
                        : whole(typed.substring(0, slash)).map(id -> id + typed.substring(slash)));
    }

    private Optional<String> whole(String typed) {
        return Stream.<Predicate<Entry>>of(
                        it -> isSame(it.name(), typed), it -> it.hasId(typed), it -> isSame(it.formerName(), typed))
                .flatMap(test -> first(test).stream())
                .map(Entry::id)
                .findFirst();
    }

    private Optional<Entry> first(Predicate<Entry> test) {
        return entries.stream().filter(test).findFirst();
    }
}
