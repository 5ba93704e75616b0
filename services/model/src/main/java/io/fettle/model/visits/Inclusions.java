package io.fettle.model.visits;

import io.fettle.model.InvalidField;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Which items' jobs also do which others, and so on down. Items are known by their place in the list. */
public final class Inclusions {
    public static final int MOST_ITEMS = 100;

    private final BitSet[] below;
    private final int[][] above;
    private final boolean any;

    private Inclusions(BitSet[] below) {
        this.below = below;
        above = new int[below.length][];
        boolean found = false;
        for (int inner = 0; inner < below.length; inner++) {
            var outers = new BitSet();
            for (int outer = 0; outer < below.length; outer++) {
                if (covers(outer, inner)) {
                    outers.set(outer);
                }
            }
            above[inner] = outers.isEmpty() ? new int[0] : outers.stream().toArray();
            found |= !outers.isEmpty();
        }
        any = found;
    }

    /**
     * Checks a document's field {@code items}.
     *
     * @throws InvalidField for over {@value #MOST_ITEMS} items, an id that is used twice, or {@code includes} that name an
     *     unknown id or go round in a circle
     */
    public static <T> void check(List<T> items, Function<T, String> id, Function<T, List<String>> includes) {
        if (items.size() > MOST_ITEMS) {
            throw new InvalidField("items", "must be at most " + MOST_ITEMS + ", but are " + items.size());
        }
        Set<String> ids = new HashSet<>();
        for (int i = 0; i < items.size(); i++) {
            if (!ids.add(id.apply(items.get(i)))) {
                throw new InvalidField("items[" + i + "].id", "is used twice: " + id.apply(items.get(i)));
            }
        }
        Inclusions all = of(items, id, includes);
        for (int i = 0; i < items.size(); i++) {
            String field = "items[" + i + "].includes";
            for (String other : includes.apply(items.get(i))) {
                if (!ids.contains(other)) {
                    throw new InvalidField(field, "names " + other + ", which is not one of the items");
                }
            }
            if (all.below[i].get(i)) {
                throw new InvalidField(field, "goes round in a circle: " + id.apply(items.get(i)) + " includes itself");
            }
        }
    }

    static <T> Inclusions of(List<T> items, Function<T, String> id, Function<T, List<String>> includes) {
        Map<String, Integer> places = new HashMap<>();
        for (int i = 0; i < items.size(); i++) {
            places.putIfAbsent(id.apply(items.get(i)), i);
        }
        BitSet[] below = new BitSet[items.size()];
        for (int i = 0; i < below.length; i++) {
            below[i] = new BitSet();
            for (String other : includes.apply(items.get(i))) {
                Integer place = places.get(other);
                if (place != null) {
                    below[i].set(place);
                }
            }
        }
        // Warshall's closure.
        for (int middle = 0; middle < below.length; middle++) {
            for (BitSet outer : below) {
                if (outer.get(middle)) {
                    outer.or(below[middle]);
                }
            }
        }
        return new Inclusions(below);
    }

    boolean any() {
        return any;
    }

    /** In a circle that nobody checked for, the earlier item covers the later. */
    boolean covers(int outer, int inner) {
        return below[outer].get(inner) && (outer < inner || !below[inner].get(outer));
    }

    /** All the items whose jobs include this one's. */
    int[] above(int item) {
        return above[item];
    }

    /** The outermost of these jobs that includes the item's, or −1. */
    int coverOf(int item, BitSet jobs) {
        int cover = -1;
        for (int outer : above[item]) {
            if (jobs.get(outer) && (cover < 0 || covers(outer, cover))) {
                cover = outer;
            }
        }
        return cover;
    }

    /** These jobs and all that they include. */
    BitSet closed(BitSet jobs) {
        var all = (BitSet) jobs.clone();
        for (int i = jobs.nextSetBit(0); any && i >= 0; i = jobs.nextSetBit(i + 1)) {
            all.or(below[i]);
        }
        return all;
    }
}
