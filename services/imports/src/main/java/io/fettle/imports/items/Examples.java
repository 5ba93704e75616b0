package io.fettle.imports.items;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** A bounded sample of confirmed descriptions. Once it is full, the item that has the most gives way, so rare items keep theirs. */
final class Examples {
    private static final int MOST = 5000;
    private static final int MOST_ITEMS = 300;

    /** An order that is as good as random, and does not depend on that of the file. */
    private static final Comparator<String> SHUFFLED =
            Comparator.comparingInt((String it) -> it.hashCode() * 0x9E3779B9).thenComparing(Comparator.naturalOrder());

    private final Map<String, TreeSet<String>> byItem = new HashMap<>();
    private int size;
    private int mostOfOne = MOST;

    /** @param item {@link Suggester#NO_ITEM} for the machine as a whole */
    void add(String words, String item) {
        if (byItem.size() == MOST_ITEMS && !byItem.containsKey(item)) {
            return;
        }
        TreeSet<String> own = byItem.computeIfAbsent(item, it -> new TreeSet<>(SHUFFLED));
        size += own.add(words) ? 1 : 0;
        trim(own);
        while (size > MOST) {
            mostOfOne--;
            byItem.values().forEach(this::trim);
        }
    }

    List<Suggester.Example> all() {
        List<Suggester.Example> all = new ArrayList<>();
        new TreeSet<>(byItem.keySet())
                .forEach(item -> byItem.getOrDefault(item, new TreeSet<>())
                        .forEach(words -> all.add(new Suggester.Example(words, item))));
        return all;
    }

    private void trim(NavigableSet<String> own) {
        if (own.size() > mostOfOne) {
            own.pollLast();
            size--;
        }
    }
}
