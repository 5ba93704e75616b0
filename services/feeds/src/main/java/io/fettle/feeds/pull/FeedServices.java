package io.fettle.feeds.pull;

import io.fettle.feeds.intake.Feed;
import io.fettle.feeds.intake.Intake;
import io.fettle.feeds.spec.Aemp;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.Mqtt;
import io.fettle.platform.kafka.KafkaCluster;
import java.time.Clock;

/**
 * What every running feed shares.
 *
 * @param kafka Fettle's own
 */
record FeedServices(Intake intake, Clock clock, KafkaCluster kafka, AllowedHosts reach) {
    FeedThread threadOf(Feed feed) {
        if (feed.source() instanceof Aemp aemp) {
            var maker = new AempClient(aemp, feed.stored().secret(), reach, clock, Http.PATIENCE);
            return new Poller(feed, aemp, maker, intake);
        }
        return new Subscriber(feed, () -> subscriptionOf(feed), intake);
    }

    private Subscription subscriptionOf(Feed feed) {
        return feed.source() instanceof Mqtt mqtt
                ? new MqttSubscription(feed, mqtt, reach)
                : new KafkaSubscription(feed, (io.fettle.feeds.spec.Kafka) feed.source(), this);
    }
}
