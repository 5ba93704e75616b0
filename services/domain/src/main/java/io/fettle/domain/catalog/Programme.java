package io.fettle.domain.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The clocks of a class's items, in the class's order.
 *
 * @param byName what each name that an event may use stands for: an id, a former id, or either with a position
 */
public record Programme(List<ItemClock> clocks, Map<String, List<ItemClock>> byName) {
    public static final Programme NONE = new Programme(List.of(), Map.of());

    /** With each position counted. */
    static final int MOST_CLOCKS = 200;

    public static final int MOST_ITEMS = 100;

    /** @throws InvalidField for a doubled id, an unknown item or a circle */
    public static Programme of(List<ItemSpec> items) {
        if (items.size() > MOST_ITEMS) {
            throw new InvalidField("items", "must be at most " + MOST_ITEMS + ", but are " + items.size());
        }
        Map<String, List<String>> ids = new LinkedHashMap<>();
        Map<String, List<String>> direct = new LinkedHashMap<>();
        for (int i = 0; i < items.size(); i++) {
            name(items.get(i), "items[" + i + "]", ids);
        }
        for (int i = 0; i < items.size(); i++) {
            List<String> included = included(items.get(i), "items[" + i + "].includes", ids);
            requireNonNull(ids.get(items.get(i).id())).forEach(id -> direct.put(id, included));
        }
        if (direct.size() > MOST_CLOCKS) {
            throw new InvalidField("items", "must be at most " + MOST_CLOCKS + " with each position counted");
        }
        Map<String, ItemClock> clocks = new LinkedHashMap<>();
        for (int i = 0; i < items.size(); i++) {
            for (String id : requireNonNull(ids.get(items.get(i).id()))) {
                Set<String> all = reachedFrom(id, direct);
                if (all.contains(id)) {
                    throw new InvalidField(
                            "items[" + i + "].includes",
                            "goes in a circle: " + Text.quoted(id) + " would include itself");
                }
                clocks.put(id, new ItemClock(id, items.get(i), all));
            }
        }
        Map<String, List<ItemClock>> byName = new HashMap<>();
        ids.forEach((name, own) -> byName.put(
                name, own.stream().map(it -> requireNonNull(clocks.get(it))).toList()));
        return new Programme(List.copyOf(clocks.values()), byName);
    }

    /** Empty for a name that is not known. An item's id stands for all of its positions. */
    public List<ItemClock> named(String name) {
        return byName.getOrDefault(name, List.of());
    }

    /** Empty too where the name leaves the position open. */
    public Optional<ItemClock> one(String name) {
        return Optional.of(named(name)).filter(it -> it.size() == 1).map(it -> it.get(0));
    }

    /** What to try in place of a name that is not known. */
    public String hint(String unknown) {
        return Spelling.hint(unknown, clocks.stream().map(ItemClock::id).toList());
    }

    private static void name(ItemSpec item, String field, Map<String, List<String>> ids) {
        List<String> positions = requireNonNullElse(item.positions(), List.of());
        List<String> names = new ArrayList<>(List.of(item.id()));
        names.addAll(requireNonNullElse(item.formerIds(), List.of()));
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            List<String> own =
                    positions.stream().map(it -> item.id() + "/" + it).toList();
            if (ids.put(name, own.isEmpty() ? List.of(item.id()) : own) != null) {
                throw new InvalidField(
                        field + (i == 0 ? ".id" : ".formerIds"), "uses " + Text.quoted(name) + " a second time");
            }
            positions.forEach(it -> ids.put(name + "/" + it, List.of(item.id() + "/" + it)));
        }
    }

    private static List<String> included(ItemSpec item, String field, Map<String, List<String>> ids) {
        List<String> included = new ArrayList<>();
        for (String name : requireNonNullElse(item.includes(), List.<String>of())) {
            List<String> found = ids.get(name);
            if (found == null) {
                throw new InvalidField(
                        field,
                        "names " + Text.quoted(name) + ", which is no item; " + Spelling.hint(name, ids.keySet()));
            }
            included.addAll(found);
        }
        return included;
    }

    private static Set<String> reachedFrom(String id, Map<String, List<String>> direct) {
        Set<String> reached = new LinkedHashSet<>();
        Deque<String> open = new ArrayDeque<>(direct.getOrDefault(id, List.of()));
        while (!open.isEmpty()) {
            String next = open.removeFirst();
            if (reached.add(next)) {
                open.addAll(direct.getOrDefault(next, List.of()));
            }
        }
        return Collections.unmodifiableSet(reached);
    }
}
