package io.fettle.store.asset;

import io.fettle.common.json.Json;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.asset.TrackedItem;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.plan.Risk;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Lane;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Each asset's wear as the planner last worked it out. The view {@code asset_ages} and the list of risky assets read it. */
public record WearTable(Sql sql) {

    /**
     * What the planner's last look at an asset left.
     *
     * @param fit the one that its plan was checked against
     */
    public record Checked(@Nullable Integer fit, double riskFactor) {}

    /** @param wakeUsages by meter, where its plan will change though readings go on as expected */
    public record Entry(AssetStates.State state, Map<String, Double> wakeUsages, Optional<Risk> risk) {}

    /** An asset's usage on one of its meters. */
    public record Reading(String assetId, String meterId, double usage) {
        public static List<Reading> of(AssetUsage asset) {
            String id = asset.facts().id();
            List<Reading> all = new ArrayList<>(
                    List.of(new Reading(id, MeterSpec.MAIN, asset.latest().usage())));
            for (int i = 0; i < asset.others().size(); i++) {
                all.add(new Reading(
                        id,
                        asset.facts().otherMeters().get(i).id(),
                        asset.others().get(i).usage()));
            }
            return all;
        }
    }

    /** One element of the column {@code items}. */
    private record ItemRow(
            String id,
            @Nullable String meter,
            @Nullable Integer fit,
            double usage,
            double age,
            double virtualAge,
            double functionalAge,
            double sincePm,
            double wearRate,
            double riskFactor,
            boolean countsDays,
            int seen,
            double expected) {
        static ItemRow of(TrackedItem item, TrackedAsset worn) {
            AssetState state = worn.state();
            return new ItemRow(
                    item.id(),
                    item.clock().item().meter(),
                    worn.fit(),
                    worn.usage(),
                    state.age(),
                    state.virtualAge(),
                    item.spec().functionalAge(state.virtualAge(), worn.severity()),
                    state.sincePm(),
                    WearTable.wearRate(worn, item.spec()),
                    state.riskFactor(),
                    WearTable.countsDays(worn, item.spec()),
                    worn.exposure().seen(),
                    worn.exposure().expected());
        }
    }

    public void store(List<Entry> entries, Catalog catalog) {
        new BulkStatement<Entry>(
                        sql,
                        """
                insert into wear (asset_id, problem, checkpoint, wake_usage, usage, age, virtual_age, since_pm, risk_factor, expected, seen, fit, functional_age, wear_rate, counts_days,
                                  wake_meters, items, risk_rank, risk)
                select * from unnest(?, ?, ?::json[], ?::float8[], ?::float8[], ?::float8[], ?::float8[], ?::float8[], ?::float8[], ?::float8[],
                                     ?::integer[], ?::integer[], ?::float8[], ?::float8[], ?::boolean[], ?::jsonb[], ?::json[], ?::float8[], ?::json[])
                on conflict (asset_id) do update set problem = excluded.problem, checkpoint = excluded.checkpoint, wake_usage = excluded.wake_usage,
                    usage = excluded.usage, age = excluded.age, virtual_age = excluded.virtual_age, since_pm = excluded.since_pm,
                    risk_factor = excluded.risk_factor, expected = excluded.expected, seen = excluded.seen, fit = excluded.fit,
                    functional_age = excluded.functional_age, wear_rate = excluded.wear_rate, counts_days = excluded.counts_days,
                    wake_meters = excluded.wake_meters, items = excluded.items, risk_rank = excluded.risk_rank, risk = excluded.risk
                """,
                        it -> it.state().id(),
                        it -> it.state()
                                .problem()
                                .filter(why -> it.state().status() == AssetStatus.ERROR)
                                .orElse(null),
                        it -> it.state().checkpoint().orElse(null),
                        it -> it.wakeUsages().get(MeterSpec.MAIN),
                        of(TrackedAsset::usage),
                        of(it -> it.state().age()),
                        of(it -> it.state().virtualAge()),
                        of(it -> it.state().sincePm()),
                        of(it -> it.state().riskFactor()),
                        of(it -> it.exposure().expected()),
                        of(it -> it.exposure().seen()),
                        of(TrackedAsset::fit),
                        of(it -> it.specIn(catalog).functionalAge(it.state().virtualAge(), it.severity())),
                        of(it -> wearRate(it, it.specIn(catalog))),
                        of(it -> countsDays(it, it.specIn(catalog))),
                        it -> Set.of(MeterSpec.MAIN).containsAll(it.wakeUsages().keySet())
                                ? null
                                : Json.write(it.wakeUsages()),
                        of(WearTable::items),
                        it -> it.risk().map(Risk::rank).orElse(null),
                        it -> it.risk().orElse(null))
                .sendAll(entries);
    }

    /**
     * Those of these assets that the planner must see though nothing is unexpected: it has asked to, or is about to plan them.
     */
    public List<String> toWake(List<Reading> usages) {
        return usages.isEmpty()
                ? List.of()
                : sql.list(
                        """
                select id from unnest(?, ?, ?::float8[]) as quiet (id, meter, usage)
                where (select case meter when '' then wake_usage else (wake_meters ->> meter)::float8 end from wear where asset_id = quiet.id) <= usage * (1 + 1e-9)
                   or (select true from stale_mark where asset_id = quiet.id and stage || '' = 'planner' and lane + 0 <> ? limit 1)
                """,
                        row -> row.text("id"),
                        Sql.column(usages, Reading::assetId),
                        Sql.column(usages, Reading::meterId),
                        Sql.column(usages, Reading::usage),
                        Lane.FORECAST.number());
    }

    private static @Nullable String items(TrackedAsset asset) {
        List<TrackedItem> items = asset.others().items();
        return items.isEmpty()
                ? null
                : Json.write(items.stream()
                        .flatMap(item -> item.asset().map(it -> ItemRow.of(item, it)).stream())
                        .toList());
    }

    private static boolean countsDays(TrackedAsset asset, ClassSpec spec) {
        return spec.followsCalendar() && asset.status() != AssetStatus.RETIRED;
    }

    /** Over the next unit of usage. It is constant under a Weibull law. */
    private static double wearRate(TrackedAsset asset, ClassSpec spec) {
        double now = asset.state().virtualAge();
        return asset.severity() == 1 || spec.lifetime() == null
                ? 1
                : Ageing.virtualAgeAfter(spec.wear(), now, 1, asset.severity()) - now;
    }

    private static Sql.Field<Entry> of(Sql.Field<TrackedAsset> field) {
        return entry -> entry.state().asset().map(field::of).orElse(null);
    }
}
