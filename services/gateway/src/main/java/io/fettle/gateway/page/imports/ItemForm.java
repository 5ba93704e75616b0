package io.fettle.gateway.page.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.json.Json;
import io.fettle.gateway.http.PageForm;
import io.fettle.imports.items.Descriptions;
import io.fettle.imports.items.ItemChoices;
import io.fettle.imports.table.Names;
import io.fettle.model.InvalidField;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The {@link ItemChoices} as the fields of a form. There may be more than a page can show, so a hidden field carries them
 * all, and the visible ones change it.
 */
final class ItemForm {
    static final String RULES = "item-rules";
    static final String VALUE = "item-value";
    static final String CONFIRMED = "confirmed";
    static final String SUGGESTED = "suggested";

    private static final String KEPT = "items-kept";

    private ItemForm() {}

    /** A text or an item as a field's value. After the colon, an empty one can be told from none. */
    static String marked(@Nullable String text) {
        return ":" + requireNonNullElse(text, "");
    }

    static PageForm fill(PageForm form, ItemChoices choices) {
        return form.with(
                        KEPT,
                        Base64.getUrlEncoder()
                                .encodeToString(Json.write(choices).getBytes(UTF_8)))
                .with(RULES, lines(choices.allRules()));
    }

    static ItemChoices read(PageForm form) {
        ItemChoices kept = kept(form);
        Map<String, ItemChoices.Entry> values = byKey(kept.allValues(), Names::folded);
        change(form, VALUE, values, Names::folded);
        Map<String, ItemChoices.Entry> confirmed = byKey(kept.allConfirmed(), Descriptions::key);
        change(form, CONFIRMED, confirmed, Descriptions::key);
        for (int i = 0; !form.value(SUGGESTED + "-text-" + i).isEmpty(); i++) {
            String chosen = form.value(SUGGESTED + "-" + i);
            boolean wanted = form.isTicked(SUGGESTED + "-yes-" + i)
                    || !chosen.equals(form.value(SUGGESTED + "-was-" + i))
                    || (form.isTicked("confirm-all") && !form.isTicked(SUGGESTED + "-doubtful-" + i));
            if (wanted && !chosen.isEmpty()) {
                ItemChoices.Entry entry = entry(form.value(SUGGESTED + "-text-" + i), chosen);
                confirmed.put(Descriptions.key(entry.text()), entry);
            }
        }
        return new ItemChoices(List.copyOf(values.values()), rules(form, kept), List.copyOf(confirmed.values()));
    }

    /** The form with its rules as they were before it was sent, for showing it again where they cannot be read. */
    static PageForm withKeptRules(PageForm form) {
        return form.with(RULES, lines(kept(form).allRules()));
    }

    static ItemChoices kept(PageForm form) {
        try {
            return form.text(KEPT)
                    .map(it -> Json.read(Json.parse(Base64.getUrlDecoder().decode(it)), ItemChoices.class))
                    .orElse(ItemChoices.NONE);
        } catch (IllegalArgumentException damaged) {
            throw new InvalidField("", "the form has been damaged; open the preview again");
        }
    }

    private static void change(
            PageForm form, String list, Map<String, ItemChoices.Entry> entries, UnaryOperator<String> key) {
        for (int i = 0; !form.value(list + "-text-" + i).isEmpty(); i++) {
            String text = form.value(list + "-text-" + i);
            String chosen = form.value(list + "-" + i);
            if (chosen.isEmpty()) {
                entries.remove(key.apply(text.substring(1)));
            } else {
                entries.put(key.apply(text.substring(1)), entry(text, chosen));
            }
        }
    }

    /** A browser sends each line end as two characters, which could make a text too long. */
    private static ItemChoices.Entry entry(String markedText, String markedItem) {
        return new ItemChoices.Entry(
                markedText.substring(1).replace("\r\n", "\n"),
                markedItem.length() == 1 ? null : markedItem.substring(1));
    }

    private static List<ItemChoices.Entry> rules(PageForm form, ItemChoices kept) {
        List<String> typed = form.value(RULES).lines().toList();
        if (typed.equals(lines(kept.allRules()).lines().toList())) {
            return kept.allRules();
        }
        List<ItemChoices.Entry> rules = new ArrayList<>();
        for (int i = 0; i < typed.size(); i++) {
            if (!typed.get(i).isBlank()) {
                ItemChoices.Entry rule = ItemChoices.Entry.parse(RULES, typed.get(i));
                if (Descriptions.key(rule.text()).isEmpty()) {
                    throw new InvalidField(RULES, "has no keyword on line " + (i + 1));
                }
                rules.add(rule);
            }
        }
        if (rules.size() > ItemChoices.MOST_RULES) {
            throw new InvalidField(RULES, "may have at most " + ItemChoices.MOST_RULES + " lines");
        }
        return rules;
    }

    private static String lines(List<ItemChoices.Entry> rules) {
        return rules.stream()
                .map(it -> it.text() + " = " + requireNonNullElse(it.item(), ""))
                .collect(Collectors.joining("\n"));
    }

    private static Map<String, ItemChoices.Entry> byKey(List<ItemChoices.Entry> entries, UnaryOperator<String> key) {
        Map<String, ItemChoices.Entry> byKey = new LinkedHashMap<>();
        entries.forEach(it -> byKey.putIfAbsent(key.apply(it.text()), it));
        return byKey;
    }
}
