package io.fettle.app.cli;

import io.fettle.common.text.Text;
import io.fettle.imports.items.ItemChoices;
import io.fettle.model.InvalidField;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of {@code fettle import} that give rows their items. */
final class ItemOptions {
    @Option(
            names = "--item-value",
            paramLabel = "TEXT=ITEM",
            description = "Which item a text in the item column means. With no ITEM, the machine as a whole.")
    List<String> values = new ArrayList<>();

    @Option(
            names = "--item-rule",
            paramLabel = "WORDS=ITEM",
            description =
                    "The item of rows whose description has all of these words. A * stands for the rest of a word.")
    List<String> rules = new ArrayList<>();

    @Option(
            names = "--confirm",
            paramLabel = "TEXT=ITEM",
            description = "The item of rows with this description, as when a suggestion is right.")
    List<String> confirmed = new ArrayList<>();

    @Option(
            names = "--take-back",
            paramLabel = "TEXT",
            description = "Leave out the mapping's confirmation, rule or item value that has this text.")
    List<String> takenBack = new ArrayList<>();

    ItemChoices given() {
        return new ItemChoices(
                parse("--item-value", values), parse("--item-rule", rules), parse("--confirm", confirmed));
    }

    /** What is left of a saved mapping's choices. */
    ItemChoices left(ItemChoices saved) {
        ItemChoices left = saved;
        for (String text : takenBack) {
            if (saved.without(text).size() == saved.size()) {
                throw new InvalidField(
                        "--take-back", "names " + Text.quoted(text) + ", which the mapping does not have");
            }
            left = left.without(text);
        }
        return left;
    }

    boolean changeConfirmations() {
        return !confirmed.isEmpty() || !takenBack.isEmpty();
    }

    private static List<ItemChoices.Entry> parse(String flag, List<String> pairs) {
        return pairs.stream().map(it -> ItemChoices.Entry.parse(flag, it)).toList();
    }
}
