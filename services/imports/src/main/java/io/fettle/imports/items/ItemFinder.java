package io.fettle.imports.items;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Wording;
import io.fettle.model.InvalidField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives a row its item: by its column, else by a confirmation of its description, else by a rule. It never guesses. */
public final class ItemFinder {
    private static final Set<String> BLANKS = Set.of("", "-", "–", "na", "n/a", "#n/a", "null", "none");

    private final Map<String, ItemChoices.Entry> values = new HashMap<>();
    private final Map<String, ItemChoices.Entry> confirmed = new HashMap<>();
    private final List<KeywordRule> rules;
    private final Wording wording;

    public ItemFinder(ItemChoices choices, Wording wording) {
        this.wording = wording;
        choices.allValues().forEach(it -> values.putIfAbsent(Names.folded(it.text()), it));
        choices.allConfirmed().forEach(it -> confirmed.putIfAbsent(Descriptions.key(it.text()), it));
        rules = choices.allRules().stream().map(KeywordRule::of).toList();
    }

    /** Whether it is one of the ways in which exports show an empty cell. */
    public static boolean isBlank(String cell) {
        return BLANKS.contains(Names.folded(cell));
    }

    /** @param column how a message names the item column */
    public Finding find(ItemNames names, String column, String cell, String description) {
        return cell.isEmpty()
                ? byDescription(names, description)
                : byColumn(names, column, cell).orElseGet(() -> byDescription(names, description));
    }

    /** A name that the class lacks is kept. Without it, a replacement of that part would renew the whole machine. */
    private Optional<Finding> byColumn(ItemNames names, String column, String cell) {
        ItemChoices.Entry value = values.get(Names.folded(cell));
        String name = value == null ? cell : value.item();
        if (name == null) {
            return Optional.of(new Finding(Finding.Basis.COLUMN, null, cell, null));
        }
        List<String> meant = names.meant(name);
        if (meant.size() > 1) {
            throw new InvalidField(
                    column,
                    "has " + Text.quoted(cell) + ", which could be " + String.join(" or ", meant)
                            + wording.either(
                                    ". Say which with --item-value " + Text.quoted(cell + "=" + meant.get(0)),
                                    ". Choose which under “Items”"));
        }
        if (!meant.isEmpty()) {
            return Optional.of(new Finding(Finding.Basis.COLUMN, meant.get(0), cell, null));
        }
        if (value == null && isBlank(cell)) {
            return Optional.empty();
        }
        Text.requireId(column, name);
        return Optional.of(new Finding(Finding.Basis.COLUMN, name, cell, name));
    }

    /** What names an item of another class is passed over, since one mapping may serve several. */
    private Finding byDescription(ItemNames names, String description) {
        String lacking = null;
        ItemChoices.Entry confirmation = confirmed.isEmpty() ? null : confirmed.get(Descriptions.key(description));
        if (confirmation != null) {
            Optional<Finding> found = known(names, Finding.Basis.CONFIRMATION, confirmation.item());
            if (found.isPresent()) {
                return found.get();
            }
            lacking = confirmation.item();
        }
        String words = rules.isEmpty() ? "" : " " + Descriptions.of(description) + " ";
        for (KeywordRule rule : rules) {
            if (rule.fits(words)) {
                Optional<Finding> found = known(names, Finding.Basis.RULE, rule.item());
                if (found.isPresent()) {
                    return found.get();
                }
                lacking = requireNonNullElse(lacking, rule.item());
            }
        }
        return new Finding(Finding.Basis.UNCONFIRMED, null, null, lacking);
    }

    private static Optional<Finding> known(ItemNames names, Finding.Basis basis, @Nullable String name) {
        return name == null
                ? Optional.of(new Finding(basis, null, null, null))
                : Optional.of(names.meant(name))
                        .filter(it -> it.size() == 1)
                        .map(it -> new Finding(basis, it.get(0), null, null));
    }
}
