package io.fettle.common.list;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** Cuts work into parts of a bounded size. */
public final class Parts {
    private Parts() {}

    /** Views of the list, in order, of at most so many items each. */
    public static <T> List<List<T>> of(List<T> items, int most) {
        return of(items, most, it -> 1);
    }

    /** As {@link #of(List, int)}, by weight. An item that is heavier than that has a part of its own. */
    public static <T> List<List<T>> of(List<T> items, long most, ToLongFunction<T> weight) {
        List<List<T>> parts = new ArrayList<>();
        int from = 0;
        long held = 0;
        for (int i = 0; i < items.size(); i++) {
            long more = weight.applyAsLong(items.get(i));
            if (i > from && held + more > most) {
                parts.add(items.subList(from, i));
                from = i;
                held = 0;
            }
            held += more;
        }
        if (from < items.size()) {
            parts.add(items.subList(from, items.size()));
        }
        return parts;
    }
}
