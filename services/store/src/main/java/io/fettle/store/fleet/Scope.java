package io.fettle.store.fleet;

import io.fettle.common.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The assets that a forecast is asked for. Every filter that is given applies. */
public record Scope(
        @Nullable String assetId,
        @Nullable String classId,
        @Nullable String lessee,
        @Nullable String depot) {
    public Scope {
        Text.requireId("asset", assetId);
        Text.requireId("class", classId);
        Text.requireId("lessee", lessee);
        Text.requireId("depot", depot);
    }

    /** A condition on a table, and its parameters. */
    record Condition(String sql, List<Object> values) {
        Object[] before(Object... others) {
            return Stream.concat(values.stream(), Stream.of(others)).toArray();
        }

        Object[] after(Object... others) {
            return Stream.concat(Stream.of(others), values.stream()).toArray();
        }
    }

    /**
     * On a table with these four columns.
     *
     * @param noLessee what that column is to hold where no lessee is asked for, if it matters
     */
    Condition condition(@Nullable String noLessee) {
        return matching("lessee = ?", lessee == null ? noLessee : lessee);
    }

    /** On the table {@code listing}, where an asset counts for every lessee that has it booked. */
    Condition onListing() {
        return matching("? = any(booked_lessees)", lessee);
    }

    private Condition matching(String onLessee, @Nullable String wantedLessee) {
        var sql = new StringBuilder("true");
        List<Object> values = new ArrayList<>();
        BiConsumer<String, Optional<String>> match = (test, wanted) -> wanted.ifPresent(value -> {
            sql.append(" and ").append(test);
            values.add(value);
        });
        match.accept("asset_id = ?", Optional.ofNullable(assetId));
        match.accept("class_id = ?", Optional.ofNullable(classId));
        match.accept(onLessee, Optional.ofNullable(wantedLessee));
        match.accept("depot = ?", Optional.ofNullable(depot));
        return new Condition(sql.toString(), values);
    }
}
