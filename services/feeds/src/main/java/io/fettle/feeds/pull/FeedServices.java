package io.fettle.feeds.pull;

import io.fettle.feeds.intake.Feed;
import io.fettle.feeds.intake.Intake;
import io.fettle.feeds.spec.Aemp;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.Mqtt;
import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.feed.OldFilters;
import io.fettle.store.feed.RefreshTokens;
import io.fettle.store.secret.Secrets;
import java.time.Clock;
import org.apache.commons.lang3.StringUtils;

/**
 * What every running feed shares.
 *
 * @param kafka Fettle's own
 */
record FeedServices(
        Database database, Secrets secrets, Intake intake, Clock clock, KafkaCluster kafka, AllowedHosts reach) {
    FeedThread threadOf(Feed feed) {
        String locked = feed.stored().lockedBecause();
        if (locked != null) {
            return new Subscriber(
                    feed,
                    () -> {
                        throw SourceFailure.lasting(StringUtils.capitalize(locked));
                    },
                    intake);
        }
        if (feed.source() instanceof Aemp aemp) {
            var maker = new AempClient(
                    aemp, new RefreshTokens(database, secrets, feed.stored()), reach, clock, Http.PATIENCE);
            return new Poller(feed, aemp, maker, intake);
        }
        return new Subscriber(feed, () -> subscriptionOf(feed), intake);
    }

    private Subscription subscriptionOf(Feed feed) {
        return feed.source() instanceof Mqtt mqtt
                ? new MqttSubscription(feed, mqtt, reach, new OldFilters(database, feed.stored()))
                : new KafkaSubscription(feed, (io.fettle.feeds.spec.Kafka) feed.source(), this);
    }
}
