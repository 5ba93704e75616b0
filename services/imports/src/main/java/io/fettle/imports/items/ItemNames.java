package io.fettle.imports.items;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.catalog.ItemSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The items of one class, under all that a file may call them. */
public final class ItemNames {
    /** What files need to know of an {@link ItemSpec}. */
    public record Item(
            String id,
            @Nullable String name,
            @Nullable List<String> positions,
            @Nullable List<String> formerIds,
            @Nullable Watched condition) {

        public Item(
                String id, @Nullable String name, @Nullable List<String> positions, @Nullable List<String> formerIds) {
            this(id, name, positions, formerIds, null);
        }

        public static Item of(ItemSpec spec) {
            return new Item(spec.id(), spec.name(), spec.positions(), spec.formerIds(), Watched.of(spec.condition()));
        }
    }

    private final Map<String, String> labels = new LinkedHashMap<>();
    private final Map<String, List<String>> byWords = new HashMap<>();

    public ItemNames(List<Item> items) {
        for (Item item : items) {
            String label = item.name() == null || item.name().isBlank() ? item.id() : item.name();
            labels.put(item.id(), label);
            positions(item).forEach(it -> labels.put(item.id() + "/" + it, label + ", " + it));
        }
        learn(items, it -> Stream.of(it.id()));
        learn(items, it -> requireNonNullElse(it.formerIds(), List.<String>of()).stream());
        learn(items, it -> Stream.ofNullable(it.name()));
    }

    /** The ids of the items that a text could mean: none, one, or several that share the name. */
    public List<String> meant(String text) {
        return labels.containsKey(text) ? List.of(text) : byWords.getOrDefault(Descriptions.key(text), List.of());
    }

    /** By id, the name for people of each item and each position, in the class's order. */
    public Map<String, String> labels() {
        return Collections.unmodifiableMap(labels);
    }

    public boolean isEmpty() {
        return labels.isEmpty();
    }

    /** A spelling that is known already keeps its meaning. */
    private void learn(List<Item> items, Function<Item, Stream<String>> names) {
        Map<String, List<String>> found = new HashMap<>();
        for (Item item : items) {
            names.apply(item).forEach(name -> {
                add(found, name, item.id());
                for (String position : positions(item)) {
                    add(found, name + " " + position, item.id() + "/" + position);
                    add(found, position + " " + name, item.id() + "/" + position);
                }
            });
        }
        found.remove("");
        found.forEach(byWords::putIfAbsent);
    }

    private static void add(Map<String, List<String>> found, String name, String id) {
        List<String> ids = found.computeIfAbsent(Descriptions.key(name), it -> new ArrayList<>());
        if (!ids.contains(id)) {
            ids.add(id);
        }
    }

    private static List<String> positions(Item item) {
        return requireNonNullElse(item.positions(), List.of());
    }
}
