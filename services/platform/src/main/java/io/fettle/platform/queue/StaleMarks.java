package io.fettle.platform.queue;

import io.fettle.platform.database.AdvisoryLock;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The queue of assets that a stage must look at again. Marks are only added and deleted, never updated: a writer does
 * not wait for a reader, and a mark added while its asset is being worked on survives that work.
 */
public enum StaleMarks {
    TRACKER(Stage.TRACKER, AdvisoryLock.TRACKING),
    PLANNER(Stage.PLANNER, AdvisoryLock.PLANNING),
    DISPATCHER(Stage.DISPATCHER, AdvisoryLock.DISPATCHING);

    private final Stage stage;
    private final AdvisoryLock lock;

    StaleMarks(Stage stage, AdvisoryLock lock) {
        this.stage = stage;
        this.lock = lock;
    }

    public void add(Sql sql, Collection<StaleMark> marks) {
        if (marks.isEmpty()) {
            return;
        }
        sql.update(
                """
                insert into stale_mark (stage, asset_id, cause, bulk, since)
                select ?, * from unnest(?, ?, ?::boolean[], ?::timestamptz[])
                """,
                stage,
                Sql.column(marks, StaleMark::assetId),
                Sql.column(marks, StaleMark::cause),
                Sql.column(marks, StaleMark::bulk),
                Sql.column(marks, StaleMark::since));
        stage.wake(sql);
    }

    /** Marks, as bulk work, every asset whose id the query returns, in one statement. */
    public void addAll(Sql sql, Cause cause, String query, Object parameter) {
        addAll(sql, cause, sql.startedAt(), query, parameter);
    }

    /** @param since when the oldest input behind them arrived */
    public void addAll(Sql sql, Cause cause, Instant since, String query, Object parameter) {
        int added = sql.update(
                "insert into stale_mark (stage, cause, bulk, since, asset_id) select ?, ?, true, ?, * from (" + query
                        + ") as chosen",
                stage,
                cause,
                since,
                parameter);
        if (added > 0) {
            stage.wake(sql);
        }
    }

    /** As {@link #addAll}, for a sweep: it passes over assets that are marked already, and the query names them {@code asset_id}. */
    public void addUnmarked(Sql sql, Cause cause, String query, Object parameter) {
        addAll(
                sql,
                cause,
                "select asset_id from (" + query
                        + ") as swept where not exists (select from stale_mark where stale_mark.asset_id = swept.asset_id)",
                parameter);
    }

    /**
     * Takes the next assets for this transaction alone, live changes first, with all of each one's marks merged. Read
     * the assets afterwards, and they are at least as new as these marks.
     */
    public Map<String, StaleMark> claim(Sql sql, int most) {
        sql.preferIndexes();
        List<String> assetIds = sql.list(
                "select asset_id from stale_mark where stage = ? order by bulk, id limit ? for update skip locked",
                row -> row.text("asset_id"),
                stage,
                most);
        Map<String, StaleMark> claimed = new TreeMap<>();
        if (assetIds.isEmpty()) {
            return claimed;
        }
        lock.takeEach(sql, assetIds);
        // The stage is hidden from the query planner, which would else go through all of a stage's marks while it
        // thinks them few.
        sql.forEach(
                """
                delete from stale_mark where id = any(array(
                    select id from stale_mark where asset_id = any(?) and stage || '' = ? for update skip locked))
                returning asset_id, cause, bulk, since
                """,
                row -> {
                    var mark = new StaleMark(
                            row.text("asset_id"),
                            row.constant("cause", Cause.class),
                            row.truth("bulk"),
                            row.instant("since"));
                    claimed.merge(mark.assetId(), mark, StaleMark::merge);
                },
                assetIds,
                stage);
        return claimed;
    }
}
