package io.fettle.tracker.derive;

import io.fettle.common.text.Text;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.history.ThinningTable;
import io.fettle.store.progress.ProgressTable;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives each asset its turns at having its old readings, signals and repeated fault codes thinned out.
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

    /** @param kept how long every event is kept */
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
            thin(assetId, now);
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

    private void thin(String assetId, Instant now) {
        try {
            database.run(sql -> new AssetThinning(sql, classes, assetId, now, kept).run());
        } catch (UnreadableRow damaged) {
            LOG.warn("Asset {} is not thinned: {}", Text.quoted(assetId), Text.why(damaged));
        }
        database.run(sql -> new ThinningTable(sql).note(assetId, now));
    }
}
