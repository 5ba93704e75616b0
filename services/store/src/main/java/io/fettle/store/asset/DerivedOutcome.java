package io.fettle.store.asset;

import io.fettle.domain.asset.Fault;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.usage.AssetFacts;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.usage.MeterFacts;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What an asset's history has come to, for comparing before and after thinning. It leaves out the pace and the recent duty, which are
 * estimated from a sample of the readings, and how often each fault was reported.
 *
 * @param facts all that must stay as it is even where a duty signal is thinned
 * @param wear the rest
 * @param steps on each meter, with their tail
 */
public record DerivedOutcome(String facts, String wear, List<List<Step>> steps) {
    private static final String QUERY = """
            with steps as (
                select '' as meter, number, kind, to_jsonb(step) - 'written_at' as step from step where asset_id = ?
                union all select meter, number, kind, to_jsonb(meter_step) from meter_step where asset_id = ?)
            select state, %s,
                concat_ws(' ', status, state::jsonb - 'steps' - 'severity' - 'meters', as_of, track.usage, sensed::jsonb - 'values',
                    (select string_agg(latest ->> 'usage', ' ') from json_array_elements(track.meters -> 'latest') as latest),
                    (select md5(string_agg((step - 'number')::text, ' ' order by meter, number)) from steps where kind not in ('change', 'measured')),
                    (select md5(string_agg(sample::text, ' ' order by start, meter)) from sample where asset_id = asset.id and start >= ?),
                    (select string_agg(event_seq::text, ' ' order by event_seq) from event_flag where asset_id = asset.id)) as facts,
                concat_ws(' ', state, stretch, (select md5(string_agg(step::text, ' ' order by meter, number)) from steps)) as wear
            from asset join track on track.asset_id = id where id = ? and state is not null
            """.formatted(TrackTable.LATEST);

    /**
     * Empty for an asset that has no state.
     *
     * @param samplesFrom the samples before this may change
     */
    public static Optional<DerivedOutcome> of(Sql sql, String assetId, Instant samplesFrom) {
        record Found(AssetUsage asset, String facts, String wear) {}
        return sql.first(
                        QUERY,
                        row -> new Found(
                                TrackTable.usage(row.json("state", AssetFacts.class), row),
                                row.text("facts"),
                                row.text("wear")),
                        assetId,
                        assetId,
                        samplesFrom,
                        assetId)
                .map(found -> new DerivedOutcome(
                        found.facts() + faults(sql, assetId),
                        found.wear(),
                        Stream.concat(
                                        Stream.of(MeterSpec.MAIN),
                                        found.asset().facts().otherMeters().stream()
                                                .map(MeterFacts::id))
                                .map(meterId -> steps(sql, found.asset(), meterId))
                                .toList()));
    }

    private static List<Fault> faults(Sql sql, String assetId) {
        return new FaultTable(sql)
                .of(assetId).stream()
                        .map(fault -> {
                            Fault.Reports all = fault.reports();
                            return fault.with(
                                    new Fault.Reports(all.first(), all.last(), 0, all.onsets(), all.clearedAt()));
                        })
                        .toList();
    }

    private static List<Step> steps(Sql sql, AssetUsage asset, String meterId) {
        List<Step> stored = sql.list(
                "select " + StepTable.COLUMNS + " from " + StepTable.onMeter(meterId)
                        + " and asset_id = ? order by number",
                StepTable::read,
                meterId,
                asset.facts().id());
        return Stream.concat(stored.stream(), asset.tail(meterId).stream()).toList();
    }
}
