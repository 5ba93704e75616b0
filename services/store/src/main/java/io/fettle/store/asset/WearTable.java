package io.fettle.store.asset;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.ageing.Ageing;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Lane;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each asset's wear as the planner last worked it out. The view {@code asset_ages} and the list of risky assets read it. */
public record WearTable(Sql sql) {

    /**
     * What the planner's last look at an asset left.
     *
     * @param fit the one that its plan was checked against
     */
    public record Checked(@Nullable Integer fit, double riskFactor) {}

    /** @param wakeUsage where its plan will change though readings go on as expected */
    public record Entry(AssetStates.State state, @Nullable Double wakeUsage) {}

    public void store(List<Entry> entries, Catalog catalog) {
        new BulkStatement<Entry>(
                        sql,
                        """
                insert into wear (asset_id, problem, checkpoint, wake_usage, usage, age, virtual_age, since_pm, risk_factor, expected, seen, fit, functional_age, wear_rate, counts_days)
                select * from unnest(?, ?, ?::json[], ?::float8[], ?::float8[], ?::float8[], ?::float8[], ?::float8[], ?::float8[], ?::float8[],
                                     ?::integer[], ?::integer[], ?::float8[], ?::float8[], ?::boolean[])
                on conflict (asset_id) do update set problem = excluded.problem, checkpoint = excluded.checkpoint, wake_usage = excluded.wake_usage,
                    usage = excluded.usage, age = excluded.age, virtual_age = excluded.virtual_age, since_pm = excluded.since_pm,
                    risk_factor = excluded.risk_factor, expected = excluded.expected, seen = excluded.seen, fit = excluded.fit,
                    functional_age = excluded.functional_age, wear_rate = excluded.wear_rate, counts_days = excluded.counts_days
                """,
                        it -> it.state().id(),
                        it -> it.state()
                                .problem()
                                .filter(why -> it.state().status() == AssetStatus.ERROR)
                                .orElse(null),
                        it -> it.state().checkpoint().orElse(null),
                        Entry::wakeUsage,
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
                        of(it -> it.specIn(catalog).followsCalendar() && it.status() != AssetStatus.RETIRED))
                .sendAll(entries);
    }

    /**
     * Those of these assets that the planner must see though nothing is unexpected: it has asked to, or is about to plan them.
     *
     * @param usages by asset
     */
    public List<String> toWake(Map<String, Double> usages) {
        return usages.isEmpty()
                ? List.of()
                : sql.list("""
                select id from unnest(?, ?::float8[]) as quiet (id, usage)
                where (select wake_usage from wear where asset_id = quiet.id) <= usage * (1 + 1e-9)
                   or (select true from stale_mark where asset_id = quiet.id and stage || '' = 'planner' and lane + 0 <> ? limit 1)
                """, row -> row.text("id"), usages.keySet(), usages.values(), Lane.FORECAST.number());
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
