package io.fettle.feeds.intake;

import io.fettle.store.feed.Devices;
import io.fettle.store.feed.PageRefresh;

import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.feed.Message;
import io.fettle.domain.feed.Reading;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.history.EventTopic;
import java.util.List;

/** Lets in what had to wait: readings whose device now has an asset, and messages whose feed has been edited. */
public final class Backlog {
    private static final int DEVICES_A_STEP = 500;
    private static final int READINGS_A_STEP = 5000;
    private static final int MESSAGES_A_STEP = 50;

    private final Database database;
    private final KafkaCluster kafka;
    private final Intake intake;
    private final CatalogCache classes = new CatalogCache();

    private record Released(String feedId, String assetId, String classId, Reading reading) {}

    private record Kept(long seq, Message message) {}

    public Backlog(Database database, KafkaCluster kafka, Intake intake) {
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
            List<Released> released = sql.list(
                    """
                    with due as (
                        select feed_id, device.id as device_id, asset.id as asset_id, asset.class_id
                        from feed_device as device join %s
                        where held > 0 limit ? for no key update of device skip locked),
                    gone as (
                        delete from feed_reading where ctid = any(array(
                            select oldest.place from due, lateral (
                                select ctid as place from feed_reading
                                where feed_id = due.feed_id and device_id = due.device_id order by time limit ?) as oldest
                            limit ?))
                        returning *),
                    counted as (
                        update feed_device set held = held - fewer
                        from (select feed_id, device_id, count(*) as fewer from gone group by 1, 2) as counts
                        where feed_device.feed_id = counts.feed_id and id = device_id)
                    select feed_id, asset_id, class_id, reading from gone join due using (feed_id, device_id) order by time
                    """.formatted(Devices.ITS_ASSET),
                    row -> new Released(
                            row.text("feed_id"),
                            row.text("asset_id"),
                            row.text("class_id"),
                            row.json("reading", Reading.class)),
                    DEVICES_A_STEP,
                    READINGS_A_STEP,
                    READINGS_A_STEP);
            if (released.isEmpty()) {
                return false;
            }
            Catalog catalog = classes.current(sql);
            EventTopic.publish(
                    kafka,
                    released.stream()
                            .flatMap(it -> FeedEvents.of(
                                    it.feedId(),
                                    it.assetId(),
                                    catalog.get(it.classId()).spec().usageUnit(),
                                    it.reading())
                                    .stream())
                            .toList());
            return true;
        });
    }

    /** A message that is refused again takes the feed's revision, and so is not among those that are then deleted. */
    private boolean reread() {
        List<Feed> edited = database.transaction(sql -> sql.list(
                "select " + Feed.COLUMNS + " from feed where enabled"
                        + " and exists (select from feed_refusal where feed_id = feed.id and revision < feed.revision)",
                Feed::read));
        for (Feed feed : edited) {
            List<Kept> kept = database.transaction(sql -> sql.list(
                    "select * from feed_refusal where feed_id = ? and revision < ? order by seq limit ?",
                    row -> new Kept(
                            row.number("seq"),
                            new Message(
                                    row.bytes("body"),
                                    row.optionalText("topic").orElse(null),
                                    row.optionalText("key").orElse(null))),
                    feed.id(),
                    feed.revision(),
                    MESSAGES_A_STEP));
            intake.reread(feed, kept.stream().map(Kept::message).toList());
            database.run(sql -> {
                Refusals.lock(sql, feed.id());
                sql.update(
                        "delete from feed_refusal where seq = any(?::bigint[]) and revision < ?",
                        Sql.column(kept, Kept::seq),
                        feed.revision());
                PageRefresh.tell(sql);
            });
        }
        return !edited.isEmpty();
    }
}
