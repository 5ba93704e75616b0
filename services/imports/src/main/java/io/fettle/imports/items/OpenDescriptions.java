package io.fettle.imports.items;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The descriptions of rows with no item, and what they cost. When there are too many, it forgets the cheaper half. */
final class OpenDescriptions {
    private static final int MOST_KEPT = 4 * ItemReport.MOST_SUGGESTIONS;
    private static final Comparator<Open> COSTLIEST_FIRST = Comparator.comparingDouble((Open it) -> -it.cost())
            .thenComparingLong(it -> -it.rows())
            .thenComparingLong(Open::line);

    record Open(String classId, String text, long line, long rows, double cost) {}

    private record Key(String classId, String words) {}

    private final Map<Key, Open> open = new HashMap<>();

    void add(String classId, String description, String words, long line, double cost) {
        open.merge(
                new Key(classId, words),
                new Open(classId, Descriptions.beginning(description), line, 1, cost),
                (first, next) -> new Open(classId, first.text(), first.line(), first.rows() + 1, first.cost() + cost));
        if (open.size() > MOST_KEPT) {
            Open last = costliest(MOST_KEPT / 2).get(MOST_KEPT / 2 - 1);
            open.values().removeIf(it -> COSTLIEST_FIRST.compare(it, last) > 0);
        }
    }

    List<Open> costliest(int most) {
        return open.values().stream().sorted(COSTLIEST_FIRST).limit(most).toList();
    }
}
