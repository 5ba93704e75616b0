package io.fettle.store.queue;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.model.PublicName;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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
        if (!marks.isEmpty()) {
            insert(sql, marks, null);
            stage.wake(sql);
        }
    }

    /**
     * Marks every asset whose id the query returns, in one statement.
     *
     * @param since when the oldest input behind them arrived
     */
    public void addAll(Sql sql, Lane lane, Cause cause, Instant since, String query, Object parameter) {
        int added = sql.update(
                "insert into stale_mark (stage, causes, lane, since, asset_id) select ?, array[?], ?, ?, * from ("
                        + query + ") as chosen",
                stage,
                cause,
                lane.number(),
                since,
                parameter);
        if (added > 0) {
            stage.wake(sql);
        }
    }

    /** As {@link #addAll}, for a sweep: it passes over assets that are marked already, and the query names them {@code asset_id}. */
    public void addUnmarked(Sql sql, Lane lane, String query, Object parameter) {
        addAll(
                sql,
                lane,
                Cause.TIME,
                sql.startedAt(),
                "select asset_id from (" + query
                        + ") as swept where not exists (select from stale_mark where stale_mark.asset_id = swept.asset_id)",
                parameter);
    }

    /** Gives the assets that failed another try. */
    public void retryParked(Sql sql) {
        addAll(
                sql,
                Lane.BULK,
                Cause.TIME,
                sql.startedAt(),
                "select asset_id from stale_mark where stage = ? and lane = " + Lane.PARKED.number(),
                stage);
    }

    public record Parked(Stage stage, String assetId, String problem) {}

    public List<Parked> parked(Sql sql, int most) {
        return sql.list(
                "select asset_id, problem from stale_mark where stage = ? and lane = ? order by id limit ?",
                row -> new Parked(stage, row.text("asset_id"), row.text("problem")),
                stage,
                Lane.PARKED.number(),
                most);
    }

    /** Why a stage has set the asset aside, if one has. */
    public static Optional<String> problemOf(Sql sql, String assetId) {
        return sql.first(
                "select problem from stale_mark where asset_id = ? and problem is not null limit 1",
                row -> row.text("problem"),
                assetId);
    }

    public Stage stage() {
        return stage;
    }

    void park(Sql sql, StaleMark mark, String problem) {
        insert(sql, List.of(mark.in(Lane.PARKED)), problem);
    }

    /**
     * Takes the next assets of those lanes for this transaction alone, in their order, with all of each one's marks merged. Read the
     * assets afterwards, and they are at least as new as these marks. An asset that another worker has goes to the back of the queue.
     */
    List<StaleMark> claim(Sql sql, Lane first, Lane last, int most) {
        sql.preferIndexes();
        Set<String> assetIds = new LinkedHashSet<>(sql.list(
                "select asset_id from stale_mark where stage = ? and lane between ? and ? order by lane, id limit ? for update skip locked",
                row -> row.text("asset_id"),
                stage,
                first.number(),
                last.number(),
                most));
        if (assetIds.isEmpty()) {
            return List.of();
        }
        Set<String> free = lock.tryEach(sql, assetIds);
        Map<String, StaleMark> merged = new HashMap<>();
        // The stage is hidden from the query planner, which would else go through all of a stage's marks while it
        // thinks them few.
        sql.forEach("""
                delete from stale_mark where id = any(array(
                    select id from stale_mark where asset_id = any(?) and stage || '' = ? for update skip locked))
                returning *
                """, row -> merged.merge(row.text("asset_id"), read(row), StaleMark::merge), assetIds, stage);
        insert(
                sql,
                merged.values().stream()
                        .filter(it -> !free.contains(it.assetId()))
                        .toList(),
                null);
        return assetIds.stream()
                .filter(free::contains)
                .map(id -> requireNonNull(merged.get(id)))
                .toList();
    }

    private void insert(Sql sql, Collection<StaleMark> marks, @Nullable String problem) {
        new BulkStatement<StaleMark>(
                        sql,
                        """
                insert into stale_mark (stage, asset_id, causes, lane, since, replay_from, problem)
                select stage, asset_id, string_to_array(causes, ' '), lane, since, replay_from, problem
                from unnest(?, ?, ?, ?::smallint[], ?::timestamptz[], ?::timestamptz[], ?)
                    as mark (stage, asset_id, causes, lane, since, replay_from, problem)
                """,
                        it -> stage,
                        StaleMark::assetId,
                        it -> it.causes().all().stream().map(PublicName::of).collect(Collectors.joining(" ")),
                        it -> it.lane().number(),
                        StaleMark::since,
                        StaleMark::replayFrom,
                        it -> problem)
                .sendAll(marks);
    }

    private static StaleMark read(Row row) {
        return new StaleMark(
                row.text("asset_id"),
                new Causes(row.texts("causes").stream()
                        .map(it -> PublicName.parse(Cause.class, "causes", it))
                        .collect(Collectors.toSet())),
                Lane.numbered(row.number("lane")),
                row.instant("since"),
                row.optionalInstant("replay_from").orElse(null));
    }
}
