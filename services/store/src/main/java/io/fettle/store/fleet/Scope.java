package io.fettle.store.fleet;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.event.Payer;
import io.fettle.domain.forecast.Costing;
import io.fettle.model.PublicName;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The assets that a forecast is asked for. Every filter that is given applies, and the lessee and the depot may be {@link #NONE}. The item narrows their costs, and leaves the assets. The payer narrows only what has been spent. */
public record Scope(
        @Nullable String assetId,
        @Nullable String classId,
        @Nullable String lessee,
        @Nullable String depot,
        @Nullable String item,
        @Nullable Payer payer) {
    public Scope(
            @Nullable String assetId,
            @Nullable String classId,
            @Nullable String lessee,
            @Nullable String depot,
            @Nullable String item) {
        this(assetId, classId, lessee, depot, item, null);
    }

    public Scope(@Nullable String assetId, @Nullable String classId, @Nullable String lessee, @Nullable String depot) {
        this(assetId, classId, lessee, depot, null);
    }

    public static final String NONE = Costing.NO_LESSEE;

    public Scope {
        Text.requireId("asset", assetId);
        Text.requireId("item", item);
        Text.requireId("class", classId);
        Text.requireId("lessee", NONE.equals(lessee) ? null : lessee);
        Text.requireId("depot", NONE.equals(depot) ? null : depot);
    }

    public Scope of(@Nullable String otherItem) {
        return new Scope(assetId, classId, lessee, depot, otherItem, payer);
    }

    public Scope paidBy(@Nullable Payer other) {
        return new Scope(assetId, classId, lessee, depot, item, other);
    }

    /** A condition on a table, and its parameters. */
    record Condition(String sql, List<Object> values) {
        static final Condition ALWAYS = new Condition("true", List.of());

        Condition and(String test, Object... more) {
            return new Condition(
                    sql + " and " + test,
                    Stream.concat(values.stream(), Stream.of(more)).toList());
        }

        Object[] before(Object... others) {
            return Stream.concat(values.stream(), Stream.of(others)).toArray();
        }

        Object[] after(Object... others) {
            return Stream.concat(Stream.of(others), values.stream()).toArray();
        }
    }

    /** The lessee is hidden from the query planner, which might else go through all of its steps for every month. */
    Condition onSteps() {
        Condition all = matching("lessee || '' = ?", "lessee is null", "true");
        return payer == null ? all : all.and("coalesce(payer, 'owner') = ?", PublicName.of(payer));
    }

    /** The table has a row for each asset's whole forecast, and rows for its parts only where it has a lessee. */
    Condition onForecasts() {
        return onAllForecasts().and("item = ?", requireNonNullElse(item, ""));
    }

    /** Its items' parts, or that of the one item. */
    Condition onItemForecasts() {
        return item == null ? onAllForecasts().and("item > ?", "") : onForecasts();
    }

    private Condition onAllForecasts() {
        return matching("lessee = ?", "(lessee = '" + NONE + "' or lessee = '' and not parted)", "lessee = ''");
    }

    /** An asset counts for every lessee that has it booked. */
    Condition onListing() {
        return matching("? = any(booked_lessees)", "booked_lessees <@ '{\"\"}'", "true");
    }

    /** The listed assets that have a booking or a hire for the lessee, or have had one and came back since that time. */
    Condition onHiresSince(Instant time) {
        Condition any = new Scope(assetId, classId, null, depot).onListing();
        if (lessee == null) {
            return any.and("(booked_lessees <> '{}' or returned_at >= ?)", time);
        }
        if (NONE.equals(lessee)) {
            return any.and("'' = any(booked_lessees)");
        }
        return any.and("(? = any(booked_lessees) or returned_at >= ?", lessee, time)
                .and("asset_id in (select asset_id from step where lessee = ? and kind = 'mission'))", lessee);
    }

    private Condition matching(String thatLessee, String noLessee, String anyLessee) {
        var sql = new StringBuilder(lessee == null ? anyLessee : NONE.equals(lessee) ? noLessee : "true");
        sql.append(NONE.equals(depot) ? " and depot is null" : "");
        List<Object> values = new ArrayList<>();
        BiConsumer<String, Optional<String>> match =
                (test, wanted) -> wanted.filter(it -> !it.equals(NONE)).ifPresent(value -> {
                    sql.append(" and ").append(test);
                    values.add(value);
                });
        match.accept("asset_id = ?", Optional.ofNullable(assetId));
        match.accept("class_id = ?", Optional.ofNullable(classId));
        match.accept(thatLessee, Optional.ofNullable(lessee));
        match.accept("depot || '' = ?", Optional.ofNullable(depot));
        return new Condition(sql.toString(), values);
    }
}
