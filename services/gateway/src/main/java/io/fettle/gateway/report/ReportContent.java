package io.fettle.gateway.report;

import io.fettle.common.list.Parts;
import io.fettle.platform.database.Sql;
import io.fettle.store.fleet.AssetNames;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a report has found. Its rows are read on demand, within the same transaction. */
public record ReportContent<T, R>(List<T> totals, RowSource<R> rows, List<String> notes) {
    private static final int NAMED_AT_ONCE = 1000;

    public interface RowSource<R> {
        void read(long skipped, long most, Consumer<R> reader);
    }

    static <R> RowSource<R> listed(List<R> rows) {
        return (skipped, most, reader) ->
                rows.stream().skip(skipped).limit(most).forEach(reader);
    }

    /** Puts in order, and looks up the names of, only those assets that are read. */
    static <S, R> RowSource<R> named(
            Sql sql,
            List<S> rows,
            Comparator<S> order,
            Function<S, String> assetId,
            BiFunction<S, Optional<String>, R> naming) {
        return (skipped, most, reader) -> {
            for (List<S> some : Parts.of(
                    first(rows, order, skipped + Math.min(most, rows.size()))
                            .skip(skipped)
                            .toList(),
                    NAMED_AT_ONCE)) {
                Map<String, String> names =
                        new AssetNames(sql).of(some.stream().map(assetId).toList());
                some.forEach(it -> reader.accept(naming.apply(it, Optional.ofNullable(names.get(assetId.apply(it))))));
            }
        };
    }

    /** Sorting all of a fleet would take longer than reading it. */
    private static <S> Stream<S> first(List<S> rows, Comparator<S> order, long count) {
        Queue<S> kept = new PriorityQueue<>(order.reversed());
        for (S row : rows) {
            if (kept.size() < count) {
                kept.add(row);
            } else if (order.compare(row, kept.element()) < 0) {
                kept.remove();
                kept.add(row);
            }
        }
        return kept.stream().sorted(order);
    }

    /** Absent where the whole is nothing. */
    static @Nullable Double share(double part, double whole) {
        return whole > 0 ? Double.valueOf(part / whole) : null;
    }
}
