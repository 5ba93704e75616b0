package io.fettle.gateway.feed.pull;

import io.fettle.gateway.feed.read.Message;
import io.fettle.gateway.feed.spec.Aemp;
import io.fettle.gateway.feed.spec.Mqtt;
import io.fettle.gateway.feed.spec.Reach;
import io.fettle.gateway.feed.store.Feed;
import io.fettle.gateway.feed.store.Health;
import io.fettle.gateway.feed.store.Intake;
import io.fettle.platform.kafka.Kafka;
import java.time.Instant;
import java.util.List;

/**
 * What every running feed shares.
 *
 * @param kafka Fettle's own
 */
record Outlets(Intake intake, Health health, Kafka kafka, Reach reach) {
    Instant now() {
        return health.clock().instant();
    }

    void receive(Feed feed, List<Message> messages) {
        if (!messages.isEmpty()) {
            intake.receive(feed, messages);
        }
    }

    Pull pullOf(Feed feed) {
        if (feed.source() instanceof Aemp aemp) {
            return new Poller(
                    feed, aemp, new Maker(aemp, feed.secret(), reach, health.clock(), Http.PATIENCE), intake, health);
        }
        return feed.source() instanceof Mqtt mqtt
                ? new Subscriber(feed, mqtt, this)
                : new TopicReader(feed, (io.fettle.gateway.feed.spec.Kafka) feed.source(), this);
    }
}
