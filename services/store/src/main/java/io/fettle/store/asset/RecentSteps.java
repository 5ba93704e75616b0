package io.fettle.store.asset;

import io.fettle.domain.asset.Step;
import io.fettle.platform.database.Sql;
import java.util.List;
import java.util.function.Consumer;

/** The last steps of an asset's history, and those that must be replayed to reach them. */
public record RecentSteps(Sql sql, String assetId, int count) {
    private static final String STEPS =
            "select " + StepTable.COLUMNS + " from step where asset_id = ? and number between ? and ? order by number";

    private record Range(long first, long last) {}

    /** Whether at least so many steps lie between these and the replacement before them. */
    public boolean followAtLeast(int steps) {
        return steps
                == sql.count(
                        "select count(*) from (select kind, item from step where asset_id = ? order by number desc offset ? limit ?) as earlier where kind <> 'replacement' or item is not null",
                        assetId,
                        count + 1,
                        steps);
    }

    /** Those alone. */
    public List<Step> read() {
        return sql.list(
                "select * from (select " + StepTable.COLUMNS
                        + " from step where asset_id = ? order by number desc limit ?) as last order by number",
                StepTable::read,
                assetId,
                count);
    }

    /** @param earlier is first given the steps before them, from a replacement on, since ages can only be replayed from a new unit */
    public List<Step> read(Consumer<Step> earlier) {
        Range range = sql.one("""
                select last, coalesce((select max(number) from step where asset_id = ? and kind = 'replacement' and item is null and number < last - ?), 0) as first
                from (select coalesce(max(number), 0) as last from step where asset_id = ?) as newest
                """, row -> new Range(row.number("first"), row.number("last")), assetId, count, assetId);
        sql.forEach(STEPS, row -> earlier.accept(StepTable.read(row)), assetId, range.first(), range.last() - count);
        return sql.list(STEPS, StepTable::read, assetId, range.last() - count + 1, range.last());
    }
}
