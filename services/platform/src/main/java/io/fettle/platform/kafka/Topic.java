package io.fettle.platform.kafka;

import io.fettle.model.PublicName;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.NewTopic;

/** Fettle's topics. Each states every setting that can delete records, since a new topic takes the others from the broker. */
public enum Topic {
    /** Never expires: an event that was accepted must outlast any outage of the tracker. */
    EVENTS("delete", -1),
    PLANS("compact", -1),
    FORECASTS("compact", -1),
    WORK_ORDERS("delete", Duration.ofDays(30).toMillis()),
    REJECTIONS("delete", Duration.ofDays(30).toMillis()),
    ALERTS("delete", Duration.ofDays(30).toMillis());

    private final String cleanup;
    private final long retentionMillis;

    Topic(String cleanup, long retentionMillis) {
        this.cleanup = cleanup;
        this.retentionMillis = retentionMillis;
    }

    public String topicName() {
        return "fettle." + PublicName.of(this);
    }

    /** With the broker's own replication factor. */
    NewTopic definition(int partitions) {
        return new NewTopic(topicName(), Optional.of(partitions), Optional.empty())
                .configs(new TreeMap<>(Map.of(
                        "cleanup.policy",
                        cleanup,
                        "retention.ms",
                        Long.toString(retentionMillis),
                        "retention.bytes",
                        "-1")));
    }
}
