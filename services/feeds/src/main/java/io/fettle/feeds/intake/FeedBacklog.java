package io.fettle.feeds.intake;

import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Event;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.feed.HeldReadings;
import io.fettle.store.feed.Refusals;
import io.fettle.store.feed.StoredFeed;
import io.fettle.store.history.EventTopic;
import io.fettle.store.secret.Secrets;
import java.util.ArrayList;
import java.util.List;

/** Lets in what had to wait: readings whose device now has an asset, and messages whose feed has been edited. */
public final class FeedBacklog {
    private static final int DEVICES_A_STEP = 500;
    private static final int READINGS_A_STEP = 5000;
    private static final int MESSAGES_A_STEP = 50;

    private final Database database;
    private final Secrets secrets;
    private final KafkaCluster kafka;
    private final Intake intake;
    private final CatalogCache classes = new CatalogCache();

    public FeedBacklog(Database database, Secrets secrets, KafkaCluster kafka, Intake intake) {
        this.secrets = secrets;
        this.database = database;
        this.kafka = kafka;
        this.intake = intake;
    }

    /** Answers whether there was anything. */
    public boolean work() {
        boolean released = release();
        return reread() || released;
    }

    /** The readings are deleted only if Kafka has taken them, since a failure rolls the transaction back. */
    private boolean release() {
        return database.transaction(sql -> {
            List<HeldReadings.Released> released = HeldReadings.release(sql, DEVICES_A_STEP, READINGS_A_STEP);
            if (released.isEmpty()) {
                return false;
            }
            Catalog catalog = classes.current(sql);
            List<Event> events = new ArrayList<>();
            for (HeldReadings.Released it : released) {
                ClassMeters meters = ClassMeters.of(catalog.get(it.classId()).spec());
                it.device().eventOf(it.reading(), meters).ifPresent(events::add);
            }
            EventTopic.publish(kafka, events);
            return true;
        });
    }

    private boolean reread() {
        var refusals = new Refusals(database);
        List<StoredFeed> edited = refusals.editedFeeds(secrets);
        for (StoredFeed feed : edited) {
            List<Refusals.Kept> kept = refusals.fromBefore(feed, MESSAGES_A_STEP);
            intake.reread(
                    Feed.of(feed), kept.stream().map(Refusals.Kept::message).toList());
            refusals.deleteReread(feed, kept);
        }
        return !edited.isEmpty();
    }
}
