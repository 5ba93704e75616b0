package io.fettle.gateway.page;

import io.fettle.common.text.Figures;
import io.fettle.gateway.http.PageForm;

/** One page of a list that can be sorted in several ways, and so is counted through and not followed by a cursor. */
public record Leaf(PageForm query, int number, long total) {
    public static final int SIZE = 50;

    public static Leaf of(PageForm query, long total) {
        return new Leaf(
                query, (int) Math.max(1, Math.min(query.whole("page").orElse(1), (total + SIZE - 1) / SIZE)), total);
    }

    public long skipped() {
        return (number - 1L) * SIZE;
    }

    public String range() {
        return Figures.number(skipped() + 1.0) + "–" + Figures.number((double) Math.min(total, skipped() + SIZE))
                + " of " + Figures.number((double) total);
    }

    public String previous() {
        return number > 1 ? query.with("page", Integer.toString(number - 1)).wholeQuery() : "";
    }

    public String next() {
        return skipped() + SIZE < total
                ? query.with("page", Integer.toString(number + 1)).wholeQuery()
                : "";
    }
}
