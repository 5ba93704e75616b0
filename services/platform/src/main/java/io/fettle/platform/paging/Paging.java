package io.fettle.platform.paging;

import io.fettle.common.json.Opaque;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.UnreadableRow;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The {@code cursor} and {@code limit} of a request for a list. */
public record Paging(@Nullable Cursor after, int limit) {
    private static final int USUAL = 100;
    private static final int MOST = 1000;

    /** The sort key of the last item given; each list uses the parts that it needs. */
    public record Cursor(String id, double rank, long seq) {
        public Cursor {
            Text.requireAtMost("id", id, Text.LONGEST_ID);
        }

        public static Cursor of(String id) {
            return new Cursor(id, 0, 0);
        }

        public static Cursor of(long seq) {
            return new Cursor("", 0, seq);
        }
    }

    public static Paging of(@Nullable String cursor, @Nullable String limit) {
        if (limit != null && !limit.matches("[1-9]\\d{0,8}")) {
            throw new InvalidField("limit", "must be a whole number above 0");
        }
        return new Paging(
                cursor == null || cursor.isEmpty() ? null : Opaque.decode("cursor", cursor, Cursor.class),
                limit == null ? USUAL : Math.min(MOST, Integer.parseInt(limit)));
    }

    public String afterId() {
        return after == null ? "" : after.id();
    }

    public long afterSeq() {
        return after == null ? 0 : after.seq();
    }

    /** For a list that has the newest first. */
    public long beforeSeq() {
        return after == null ? Long.MAX_VALUE : after.seq();
    }

    /** One more than a page, which tells whether another follows. */
    public int rowsWanted() {
        return limit + 1;
    }

    public <T> Page<T> page(List<T> items, Function<T, Cursor> cursor) {
        return page(items, cursor, it -> it);
    }

    /** For a list that is counted through: the rows must be those after the first {@link #afterSeq}. */
    public <T> Page<T> counted(List<T> rows) {
        return page(rows, last -> Cursor.of(afterSeq() + limit));
    }

    /** A row that is damaged is left out, so that it hides no other. */
    public <R, T> Page<T> page(List<R> rows, Function<R, Cursor> cursor, Function<R, T> item) {
        return new Page<>(
                rows.stream()
                        .limit(limit)
                        .flatMap(row -> UnreadableRow.unlessDamaged(() -> item.apply(row)).stream())
                        .toList(),
                rows.size() > limit ? Opaque.encode(cursor.apply(rows.get(limit - 1))) : null);
    }
}
