package io.fettle.tracker.derive;

import io.fettle.common.text.Text;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.history.ThinningTable;
import io.fettle.store.progress.ProgressTable;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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
        List<String> due =
                database.transaction(sql -> new ThinningTable(sql).due(lastId, now.minus(EVERY), ASSETS_A_STEP));
        for (String assetId : due) {
            lastId = assetId;
            database.run(sql -> thin(sql, assetId, now));
        }
        lastId = due.isEmpty() ? "" : lastId;
        return !due.isEmpty();
    }

    /** Drops the records of {@code fettle.events} that are older than the readings that are kept, once they are in the history. */
    public void trim(KafkaCluster kafka) {
        String topicId = kafka.eventsTopic().id();
        kafka.dropEvents(
                clock.instant().minus(kept),
                database.transaction(sql -> new ProgressTable(sql, topicId).nextOffsets()));
    }

    /** Most assets have nothing to spare, and those are neither derived nor planned again. */
    private void thin(Sql sql, String assetId, Instant now) {
        Instant before = now.minus(kept);
        var table = new ThinningTable(sql);
        if (table.hasSpare(assetId, before, recordedSince(sql, assetId, before))) {
            deleteSpare(sql, assetId, before);
        }
        table.note(assetId, now);
    }

    private void deleteSpare(Sql sql, String assetId, Instant before) {
        // The tracker's other workers pass over an asset under this lock, and would wait for its row.
        AdvisoryLock.TRACKING.takeEach(sql, List.of(assetId));
        var mark = new StaleMark(assetId, Causes.of(Cause.TIME), Lane.BULK, sql.startedAt());
        new Derivation(sql, classes).redoSilently(mark);
        StaleMarks.PLANNER.add(sql, List.of(mark));
        Consumer<Instant> derive = first -> new Derivation(sql, classes)
                .redoSilently(new StaleMark(assetId, mark.causes(), mark.lane(), mark.since(), first));
        if (!new ThinningTable(sql).deleteSpare(assetId, before, recordedSince(sql, assetId, before), derive)) {
            LOG.debug("Asset {} keeps its old readings, since its ages depend on them", Text.quoted(assetId));
        }
    }

    /** The start of its class's failure records, if that lies among the readings to thin. */
    private Optional<Instant> recordedSince(Sql sql, String assetId, Instant before) {
        return new AssetSearch(sql)
                .classOf(assetId)
                .map(classId -> classes.current(sql).get(classId).spec().failuresRecordedSince())
                .filter(before::isAfter);
    }
}
