package io.fettle.store.fleet;

import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.Payer;
import io.fettle.domain.forecast.TallyFormat;
import io.fettle.domain.ledger.BillSum;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds up and ranks the same steps as {@link Spending}. */
public record BillQueries(Sql sql, ReportScope scope) {
    /** @param item as its events name it; absent for the machine as a whole */
    public record OfItem(String classId, @Nullable String item, Step.Kind kind, BillSum sum) {}

    public record OfAsset(String classId, String assetId, BillSum sum) {}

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
                select id, wanted as kind, item, events, cost, case when wanted = 'repair' then named else events end - priced as unpriced
                from %1$s, unnest(array[%2$s]) as kinds (wanted), lateral (
                    select item, count(*) as events, count(cost) as priced, count(failure) as named, coalesce(sum(cost), 0) as cost from step
                    where class_id = span.id and kind in (%2$s) and kind = wanted and time >= starts and time < ends and %3$s group by item) as sums
                """.formatted(
                        ReportScope.SPANS, Spending.BILLED, scope.onBills().sql()),
                row -> new OfItem(
                        row.text("id"),
                        row.optionalText("item").orElse(null),
                        row.constant("kind", Step.Kind.class),
                        sum(row)),
                scope.parameters(scope.onBills()));
    }

    /** From the ledgers. An asset has one for each class that it has bills in. */
    public List<OfAsset> byAsset() {
        record Key(String classId, String assetId) {}
        Map<Key, BillSum> sums = new HashMap<>();
        sql.forEach(
                """
                select class_id, asset_id, costs[last] - coalesce(costs[before], 0) as cost, events[last] - coalesce(events[before], 0) as events,
                    unpriced[last] - coalesce(unpriced[before], 0) as unpriced
                from (select *, width_bucket(?, months) as before, width_bucket(?, months) as last from running_spend where class_id = any(?) and %s offset 0) as found
                where last > before
                """.formatted(scope.onBills().sql()),
                row -> sums.merge(
                        new Key(scope.catalog().get(row.text("class_id")).id(), row.text("asset_id")),
                        sum(row),
                        BillSum::plus),
                scope.onBills()
                        .after(
                                TallyFormat.numberOf(scope.first()) - 1,
                                TallyFormat.numberOf(scope.last()),
                                Sql.column(scope.classes(), AssetClass::id)));
        return sums.entrySet().stream()
                .map(it -> new OfAsset(it.getKey().classId(), it.getKey().assetId(), it.getValue()))
                .toList();
    }

    /** What the dearest have cost together, for each of those numbers of them. */
    public List<Double> costOfDearest(List<Long> counts) {
        Scope.Condition charged = charged();
        return sql.list(
                """
                with dearest as materialized (select array(select cost from step where %s order by cost desc limit ?) as costs)
                select (select coalesce(sum(cost), 0) from unnest(costs[1:count]) as cost) as cost
                from dearest, unnest(?::integer[]) with ordinality as wanted (count, place) order by place
                """.formatted(charged.sql()), row -> row.real("cost"), charged.before(Collections.max(counts), counts));
    }

    /** The dearest first. Of the events of a bill's time, one with its cost gives the description; a job that has none takes its failure's. */
    public void dearest(long skipped, long most, Consumer<Bill> reader) {
        Scope.Condition charged = charged();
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
                from (select class_id, asset_id, time, kind, item, coalesce(payer, 'owner') as payer, cost, failure from step
                      where %s order by cost desc, time, asset_id, number offset ? limit ?) as bill
                """.formatted(EventData.LONGEST_NAME, charged.sql()),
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
                charged.before(skipped, most));
    }

    /** It needs no join, so that the index of costs can give the steps in order. */
    private Scope.Condition charged() {
        Map<ZoneId, List<String>> byZone = scope.classes().stream()
                .collect(Collectors.groupingBy(
                        it -> it.spec().zone(), Collectors.mapping(AssetClass::id, Collectors.toList())));
        return scope.onBills()
                .and(
                        "cost > 0 and ("
                                + String.join(
                                        " or ",
                                        Collections.nCopies(
                                                byZone.size(), "time >= ? and time < ? and class_id = any(?)"))
                                + ")",
                        byZone.entrySet().stream()
                                .flatMap(it ->
                                        Stream.of(scope.start(it.getKey()), scope.end(it.getKey()), it.getValue()))
                                .toArray());
    }

    private static BillSum sum(Row row) {
        return new BillSum((int) row.number("events"), (int) row.number("unpriced"), row.real("cost"));
    }
}
