package io.fettle.store.history;

import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The statements that find and delete an asset's spare readings. */
public record ThinningTable(Sql sql) {
    /**
     * What stays besides each day's last: the readings beside another event or the start of a class's failure records, whose usage
     * lies between them, and those that outvote a doubted one.
     */
    private static final String SPARE = """
            with own as (
                select time, type = 'fettle.meter.read' as reading,
                       exists (select from event_flag where event_seq = seq) as doubted
                from event where asset_id = ? and time < ? and not retracted
                union all select ?::timestamptz, false, false where ?),
            moments as (
                select time, bool_and(reading) as readings, bool_or(doubted) as doubted from own group by time),
            judged as (
                select time, bool_and(readings) over (by_time rows between 1 preceding and 1 following)
                             and not bool_or(doubted) over (by_time rows between 6 preceding and 6 following)
                             and lag(time) over by_time is not null
                             and date_trunc('day', lead(time) over by_time, 'UTC') = date_trunc('day', time, 'UTC') as is_spare
                from moments window by_time as (order by time))
            select time from judged where is_spare
            """;

    private static final String DELETE = """
            with gone as (delete from event where time in (%s) and asset_id = ? and not retracted returning time)
            select min(time) from gone
            """.formatted(SPARE);

    /** All of an asset's state but its pace and recent duty, which are estimated from a sample of the readings, and the sample may shift. */
    private static final String OUTCOME = """
            select concat_ws(' ', status, state, as_of, usage, sensed::jsonb - 'values', stretch,
                (select md5(string_agg(to_jsonb(meter_step)::text, ' ' order by meter, number)) from meter_step where asset_id = asset.id),
                (select string_agg(latest ->> 'usage', ' ') from json_array_elements(track.meters -> 'latest') as latest),
                (select md5(string_agg((to_jsonb(step) - 'written_at')::text, ' ' order by number)) from step where asset_id = asset.id),
                (select string_agg(event_seq::text, ' ' order by event_seq) from event_flag where asset_id = asset.id)) as outcome
            from asset join track on track.asset_id = id where id = ?
            """;

    /** The next assets after that id that were last thinned before that time. */
    public List<String> due(String afterId, Instant before, int most) {
        return sql.list("""
     select id from asset where id > ? and thinned_at < ? and state is not null
         and not exists (select from stale_mark where asset_id = asset.id and replay_from is not null)
     order by id limit ?
     """, row -> row.text("id"), afterId, before, most);
    }

    /** @param recordedSince the start of its class's failure records, if that lies among the readings */
    public boolean hasSpare(String assetId, Instant before, Optional<Instant> recordedSince) {
        sql.preferIndexes();
        return sql.exists(SPARE, assetId, before, recordedSince.orElse(before), recordedSince.isPresent());
    }

    /**
     * Deletes them, and puts them back if the asset then comes out differently. Answers whether they are gone.
     *
     * @param derive derives the asset again from that time
     */
    public boolean deleteSpare(
            String assetId, Instant before, Optional<Instant> recordedSince, Consumer<Instant> derive) {
        String outcome = outcome(assetId);
        sql.update("savepoint thinning");
        sql.one(
                        DELETE,
                        row -> row.optionalInstant("min"),
                        assetId,
                        before,
                        recordedSince.orElse(before),
                        recordedSince.isPresent(),
                        assetId)
                .ifPresent(derive);
        boolean same = outcome(assetId).equals(outcome);
        if (!same) {
            sql.update("rollback to thinning");
        }
        return same;
    }

    public void note(String assetId, Instant thinnedAt) {
        sql.update("update asset set thinned_at = ? where id = ?", thinnedAt, assetId);
    }

    private String outcome(String assetId) {
        return sql.one(OUTCOME, row -> row.text("outcome"), assetId);
    }
}
