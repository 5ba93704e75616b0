package io.fettle.store.fleet;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a class's failures or jobs of one kind have cost in a month of its time zone.
 *
 * @param unpriced those of the events that have no cost. A repair has none of its own; one with a cost that names no failure  is taken to price one
 * @param charged those that have cost something
 */
public record Spending(
        String classId, YearMonth month, Step.Kind kind, int events, int unpriced, int charged, double cost) {

    /** As the index of bills lists them. */
    static final String BILLED =
            Step.Kind.BILLED.stream().map(it -> "'" + PublicName.of(it) + "'").collect(Collectors.joining(", "));

    private record Span(AssetClass assetClass, YearMonth month) {
        Instant start(int later) {
            return month.plusMonths(later)
                    .atDay(1)
                    .atStartOfDay(assetClass.spec().zone())
                    .toInstant();
        }
    }

    /** Each sum is of one range of an index, which is quicker than grouping a fleet's rows. One asset's rows are found first. */
    public static List<Spending> between(Sql sql, Catalog catalog, Scope scope, YearMonth first, YearMonth last) {
        List<String> ofAsset = scope.assetId() == null
                ? null
                : sql.list(
                        "select unnest(class_ids) as id from asset where id = ?",
                        row -> row.text("id"),
                        scope.assetId());
        List<Span> spans = catalog.classes().values().stream()
                .filter(it -> (scope.classId() == null || scope.classId().equals(it.id()))
                        && (ofAsset == null || ofAsset.contains(it.id())))
                .flatMap(it -> Stream.iterate(first, month -> !month.isAfter(last), month -> month.plusMonths(1))
                        .map(month -> new Span(it, month)))
                .toList();
        Scope.Condition condition = scope.item() == null
                ? scope.onSteps()
                : scope.onSteps().and("split_part(item, '/', 1) = any(?)", namesOf(scope.item(), catalog));
        // Compiling this statement would take longer than running it.
        sql.update("set local jit = off");
        return sql.list(
                """
                with billed as %1$s materialized (
                    select class_id, kind, time, cost, failure from step where kind in (%2$s) and %3$s)
                select place, wanted.kind, spent.*
                from unnest(?, ?::timestamptz[], ?::timestamptz[]) with ordinality as span (class_id, since, until, place),
                    unnest(array[%2$s]) as wanted (kind),
                    lateral (select count(*) as events, count(cost) as priced, count(failure) as named, count(*) filter (where cost > 0) as charged, coalesce(sum(cost), 0) as cost from billed
                        where class_id = span.class_id and kind = wanted.kind and time >= since and time < until) as spent
                where events > 0
                """.formatted(ofAsset == null ? "not" : "", BILLED, condition.sql()),
                row -> {
                    Span span = spans.get((int) row.number("place") - 1);
                    Step.Kind kind = row.constant("kind", Step.Kind.class);
                    long unpriced = row.number(kind == Step.Kind.REPAIR ? "named" : "events") - row.number("priced");
                    return new Spending(
                            span.assetClass().id(),
                            span.month(),
                            kind,
                            (int) row.number("events"),
                            (int) unpriced,
                            (int) row.number("charged"),
                            row.real("cost"));
                },
                condition.before(
                        Sql.column(spans, it -> it.assetClass().id()),
                        Sql.column(spans, it -> it.start(0)),
                        Sql.column(spans, it -> it.start(1))));
    }

    /** What events may have called that item. */
    private static List<String> namesOf(String item, Catalog catalog) {
        return Stream.concat(
                        Stream.of(item),
                        catalog.classes().values().stream()
                                .flatMap(it -> it.spec().allItems().stream())
                                .filter(it -> it.id().equals(item))
                                .flatMap(it -> requireNonNullElse(it.formerIds(), List.<String>of()).stream()))
                .distinct()
                .toList();
    }
}
