package io.fettle.tracker.store;

import io.fettle.platform.assetclass.CatalogCache;
import io.fettle.platform.database.AdvisoryLock;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.Kafka;
import io.fettle.platform.queue.Cause;
import io.fettle.platform.queue.Causes;
import io.fettle.platform.queue.Lane;
import io.fettle.platform.queue.StaleMark;
import io.fettle.platform.queue.StaleMarks;
import io.fettle.platform.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Deletes old readings down to one a day, without changing an age. Each asset is derived again without them, and keeps them
 * all if that makes any difference.
 */
public final class Thinning {
    private static final Logger LOG = LoggerFactory.getLogger(Thinning.class);

    /** Each thinning replays what it leaves, so it is done seldom. */
    private static final Duration EVERY = Duration.ofDays(30);

    private static final int ASSETS_A_STEP = 100;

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

    /** All of an asset's state but its pace, which is estimated from a sample of the readings, and the sample may shift. */
    private static final String OUTCOME = """
            select concat_ws(' ', status, state::jsonb - 'pace',
                (select md5(string_agg(step::text, ' ' order by number)) from step where asset_id = asset.id),
                (select string_agg(event_seq::text, ' ' order by event_seq) from event_flag where asset_id = asset.id)) as outcome
            from asset where id = ?
            """;

    private final Database database;
    private final Clock clock;
    private final Duration kept;
    private final CatalogCache classes = new CatalogCache();
    private String lastId = "";

    /** @param kept how long every reading is kept */
    public Thinning(Database database, Clock clock, Duration kept) {
        this.database = database;
        this.clock = clock;
        this.kept = kept;
    }

    /** Thins the next assets whose turn has come, and answers whether there were any. */
    public boolean thin() {
        Instant now = clock.instant();
        List<String> due = database.transaction(sql -> sql.list(
                "select id from asset where id > ? and thinned_at < ? and state is not null and not exists (select from stale_mark where asset_id = asset.id and replay_from is not null) order by id limit ?",
                row -> row.text("id"),
                lastId,
                now.minus(EVERY),
                ASSETS_A_STEP));
        for (String assetId : due) {
            lastId = assetId;
            database.run(sql -> thin(sql, assetId, now));
        }
        lastId = due.isEmpty() ? "" : lastId;
        return !due.isEmpty();
    }

    /** Drops the records of {@code fettle.events} that are older than the readings that are kept, once they are in the history. */
    public void trim(Kafka kafka) {
        String topicId = kafka.eventsTopic().id();
        kafka.dropEvents(
                clock.instant().minus(kept),
                database.transaction(sql -> new ProgressTable(sql, topicId).nextOffsets()));
    }

    /** Most assets have nothing to spare, and those are neither derived nor planned again. */
    private void thin(Sql sql, String assetId, Instant now) {
        Instant before = now.minus(kept);
        if (hasSpare(sql, assetId, before)) {
            deleteSpare(sql, assetId, before);
        }
        sql.update("update asset set thinned_at = ? where id = ?", now, assetId);
    }

    private boolean hasSpare(Sql sql, String assetId, Instant before) {
        sql.preferIndexes();
        Optional<Instant> recordedSince = recordedSince(sql, assetId, before);
        return sql.one(
                "select exists (" + SPARE + ")",
                row -> row.truth("exists"),
                assetId,
                before,
                recordedSince.orElse(before),
                recordedSince.isPresent());
    }

    private void deleteSpare(Sql sql, String assetId, Instant before) {
        // The tracker's other workers pass over an asset under this lock, and would wait for its row.
        AdvisoryLock.TRACKING.takeEach(sql, List.of(assetId));
        var mark = new StaleMark(assetId, Causes.of(Cause.TIME), Lane.BULK, sql.startedAt());
        new Derivation(sql, classes).redoSilently(mark);
        StaleMarks.PLANNER.add(sql, List.of(mark));
        Optional<Instant> recordedSince = recordedSince(sql, assetId, before);
        String outcome = outcome(sql, assetId);
        sql.update("savepoint thinning");
        Optional<Instant> first = sql.one(
                DELETE,
                row -> row.optionalInstant("min"),
                assetId,
                before,
                recordedSince.orElse(before),
                recordedSince.isPresent(),
                assetId);
        if (first.isPresent()) {
            new Derivation(sql, classes)
                    .redoSilently(new StaleMark(assetId, mark.causes(), mark.lane(), mark.since(), first.get()));
            if (!outcome(sql, assetId).equals(outcome)) {
                sql.update("rollback to thinning");
                LOG.debug("Asset {} keeps its old readings, since its ages depend on them", Text.quoted(assetId));
            }
        }
    }

    /** The start of its class's failure records, if that lies among the readings to thin. */
    private Optional<Instant> recordedSince(Sql sql, String assetId, Instant before) {
        return sql.one("select class_id from asset where id = ?", row -> row.optionalText("class_id"), assetId)
                .map(classId -> classes.current(sql).get(classId).spec().failuresRecordedSince())
                .filter(before::isAfter);
    }

    private static String outcome(Sql sql, String assetId) {
        return sql.one(OUTCOME, row -> row.text("outcome"), assetId);
    }
}
