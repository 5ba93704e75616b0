package io.fettle.store.fleet;

import io.fettle.domain.asset.Step;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.Payer;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Adds up and ranks the same steps as {@link Spending}, from the index of bills alone. */
public record BillQueries(Sql sql, ReportScope scope) {
    /** As {@link Spending} counts them. */
    private static final String SUMS =
            "count(*) as events, coalesce(sum(cost), 0) as cost, count(*) filter (where kind <> 'repair' or failure is not null) - count(cost) as unpriced";

    /** @param unpriced negative where more repairs have a cost of their own than failures lack one */
    public record Sum(int events, int unpriced, double cost) {
        public static final Sum NONE = new Sum(0, 0, 0);

        public Sum plus(Sum other) {
            return new Sum(events + other.events, unpriced + other.unpriced, cost + other.cost);
        }
    }

    /** @param item as its events name it; absent for the machine as a whole */
    public record OfItem(String classId, @Nullable String item, Step.Kind kind, Sum sum) {}

    public record OfAsset(String classId, String assetId, Sum sum) {}

    /** One failure or job that has cost something. */
    public record Bill(
            String classId,
            String assetId,
            @Nullable String assetName,
            Instant time,
            Step.Kind kind,
            @Nullable String item,
            @Nullable String description,
            Payer payer,
            double cost) {}

    public List<OfItem> byItem() {
        return sql.list(
                """
                select id, kinds.wanted as kind, sums.* from %s, unnest(array[%s]) as kinds (wanted),
                    lateral (select item, %s from %s and kind = wanted group by item) as sums
                """.formatted(ReportScope.SPANS, Spending.BILLED, SUMS, bills()),
                row -> new OfItem(
                        row.text("id"),
                        row.optionalText("item").orElse(null),
                        row.constant("kind", Step.Kind.class),
                        sum(row)),
                scope.parameters(scope.onBills()));
    }

    /** An asset that has been in several classes has a sum in each. */
    public List<OfAsset> byAsset() {
        return sql.list(
                "select id, sums.* from %s, lateral (select asset_id, %s from %s group by asset_id) as sums"
                        .formatted(ReportScope.SPANS, SUMS, bills()),
                row -> new OfAsset(row.text("id").intern(), row.text("asset_id"), sum(row)),
                scope.parameters(scope.onBills()));
    }

    /** How many have cost something. */
    public long count() {
        return sql.count(
                "select coalesce(sum(count), 0) as count from %s, lateral (select count(*) from %s and cost > 0) as counted"
                        .formatted(ReportScope.SPANS, bills()),
                scope.parameters(scope.onBills()));
    }

    /** What the dearest have cost together, for each of those numbers of them. */
    public List<Double> costOfDearest(List<Long> counts) {
        return sql.list(
                """
                with dearest as materialized (
                    select array(select cost from %s, lateral (select cost from %s and cost > 0 offset 0) as bill order by cost desc limit ?) as costs)
                select (select coalesce(sum(cost), 0) from unnest(costs[1:count]) as cost) as cost
                from dearest, unnest(?::integer[]) with ordinality as wanted (count, place) order by place
                """.formatted(ReportScope.SPANS, bills()),
                row -> row.real("cost"),
                scope.parameters(scope.onBills(), Collections.max(counts), counts));
    }

    /** The dearest first. Of the events of a bill's time, one with its cost gives the description; a job that has none takes its failure's. */
    public void dearest(long skipped, long most, Consumer<Bill> reader) {
        sql.forEach(
                """
                select bill.*, (select state ->> 'name' from asset where id = bill.asset_id) as name, left(coalesce((
                    select data ->> 'description' from event
                    where asset_id = bill.asset_id and time = bill.time and not retracted and type <> 'fettle.meter.read'
                        and type = case when kind like '%%failure' or kind like '%%damage' then 'fettle.failure.occurred' else 'fettle.maintenance.done' end
                    order by coalesce(cost in ((data ->> 'cost')::float8, (data ->> 'wholeCost')::float8), false) desc, data ->> 'item' is distinct from item, source, id limit 1), (
                    select data ->> 'description' from step as failed join event using (asset_id, time)
                    where failed.failure = bill.failure and failed.asset_id || '' = bill.asset_id and failed.kind <> bill.kind
                        and type = 'fettle.failure.occurred' and not retracted order by source, id limit 1)), %d) as description
                from (select bill.* from %s,
                          lateral (select class_id, asset_id, time, kind, item, coalesce(payer, 'owner') as payer, cost, failure from %s and cost > 0 offset 0) as bill
                      order by cost desc, time, asset_id, kind, item offset ? limit ?) as bill
                """.formatted(EventData.LONGEST_NAME, ReportScope.SPANS, bills()),
                row -> reader.accept(new Bill(
                        row.text("class_id"),
                        row.text("asset_id"),
                        row.optionalText("name").orElse(null),
                        row.instant("time"),
                        row.constant("kind", Step.Kind.class),
                        row.optionalText("item").orElse(null),
                        row.optionalText("description").orElse(null),
                        row.constant("payer", Payer.class),
                        row.real("cost"))),
                scope.parameters(scope.onBills(), skipped, most));
    }

    /** The bills of one span. */
    private String bills() {
        return "step where class_id = span.id and kind in (%s) and time >= starts and time < ends and %s"
                .formatted(Spending.BILLED, scope.onBills().sql());
    }

    private static Sum sum(Row row) {
        return new Sum((int) row.number("events"), (int) row.number("unpriced"), row.real("cost"));
    }
}
