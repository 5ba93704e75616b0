package io.fettle.imports.items;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.imports.table.Names;
import io.fettle.model.InvalidField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a person has said about the items of a file's rows. It is part of a mapping.
 *
 * @param values what texts in the item column stand for
 * @param rules keywords to look for in descriptions; the first rule that fits counts
 * @param confirmed whole descriptions, which outrank the rules
 */
public record ItemChoices(
        @Nullable List<Entry> values,
        @Nullable List<Entry> rules,
        @Nullable List<Entry> confirmed) {
    public static final ItemChoices NONE = new ItemChoices(null, null, null);

    public static final int MOST_RULES = 500;

    /** So that a mapping fits in a request, and in the form of the Import page. */
    private static final int MOST_BYTES = 512 << 10;

    /** @param item absent for the machine as a whole */
    public record Entry(String text, @Nullable String item) {
        public Entry {
            Text.requireAtMost("text", text, Descriptions.LONGEST);
            Text.requireId("item", item);
        }

        /** Reads {@code TEXT=ITEM}, where an empty item is the machine as a whole. */
        public static Entry parse(String field, String pair) {
            int sign = pair.lastIndexOf('=');
            if (sign < 0) {
                throw new InvalidField(field, "needs an = between the text and the item, but has " + Text.quoted(pair));
            }
            String item = pair.substring(sign + 1).strip();
            try {
                return new Entry(Descriptions.beginning(pair.substring(0, sign).strip()), item.isEmpty() ? null : item);
            } catch (InvalidField invalid) {
                throw new InvalidField(field, "has " + Text.quoted(pair) + ", whose " + Text.why(invalid));
            }
        }
    }

    public ItemChoices {
        if (orNone(rules).size() > MOST_RULES) {
            throw new InvalidField("rules", "must be at most " + MOST_RULES);
        }
        requireWords("rules", rules);
        requireWords("confirmed", confirmed);
        if (Json.write(List.of(orNone(values), orNone(rules), orNone(confirmed)))
                        .getBytes(UTF_8)
                        .length
                > MOST_BYTES) {
            throw new InvalidField(
                    "confirmed",
                    "must take at most " + (MOST_BYTES >> 10)
                            + " KiB with the values and rules; a rule can stand for many");
        }
    }

    public List<Entry> allValues() {
        return orNone(values);
    }

    public List<Entry> allRules() {
        return orNone(rules);
    }

    public List<Entry> allConfirmed() {
        return orNone(confirmed);
    }

    public int size() {
        return allValues().size() + allRules().size() + allConfirmed().size();
    }

    public boolean isEmpty() {
        return size() == 0;
    }

    /** These, and then those of the other that are about other texts. */
    public ItemChoices over(ItemChoices other) {
        return new ItemChoices(
                merged(allValues(), other.allValues(), Names::folded),
                merged(allRules(), other.allRules(), Names::folded),
                merged(allConfirmed(), other.allConfirmed(), Descriptions::key));
    }

    /** Without the value, the rule and the confirmation that have that text. */
    public ItemChoices without(String text) {
        return new ItemChoices(
                without(allValues(), text, Names::folded),
                without(allRules(), text, Names::folded),
                without(allConfirmed(), text, Descriptions::key));
    }

    private static List<Entry> without(List<Entry> entries, String text, UnaryOperator<String> key) {
        String unwanted = key.apply(text);
        return entries.stream()
                .filter(it -> !key.apply(it.text()).equals(unwanted))
                .toList();
    }

    private static List<Entry> merged(List<Entry> first, List<Entry> second, UnaryOperator<String> key) {
        Map<String, Entry> all = new LinkedHashMap<>();
        Stream.concat(first.stream(), second.stream()).forEach(it -> all.putIfAbsent(key.apply(it.text()), it));
        return List.copyOf(all.values());
    }

    private static void requireWords(String field, @Nullable List<Entry> entries) {
        for (Entry entry : orNone(entries)) {
            if (Descriptions.of(entry.text()).isEmpty()) {
                throw new InvalidField(field, "has " + Text.quoted(entry.text()) + ", which holds no word");
            }
        }
    }

    private static List<Entry> orNone(@Nullable List<Entry> entries) {
        return requireNonNullElse(entries, List.of());
    }
}
