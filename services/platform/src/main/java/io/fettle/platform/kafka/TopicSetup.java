package io.fettle.platform.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sees to it, at a start, that Fettle's topics are there and will not lose events. */
public final class TopicSetup {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
    private static final int MOST_ATTEMPTS = 50;
    private static final Duration PAUSE = Duration.ofMillis(100);

    /** Kafka answers, but its topics need their owner's hand. */
    public static final class Unfit extends KafkaException {
        private static final long serialVersionUID = 1;

        Unfit(String message) {
            super(message);
        }
    }

    private TopicSetup() {}

    /** Makes those that are missing, and leaves the others as they are. */
    static void prepare(Admin admin, int partitions) {
        Set<String> existing = KafkaCluster.result(admin.listTopics().names());
        List<NewTopic> missing = Arrays.stream(Topic.values())
                .filter(topic -> !existing.contains(topic.topicName()))
                .map(topic -> topic.definition(partitions))
                .toList();
        for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
            try {
                KafkaCluster.result(creation);
            } catch (TopicExistsException madeByAnotherProcess) {
                // That is as good.
            } catch (AuthorizationException | PolicyViolationException forbidden) {
                throw new Unfit(
                        "Fettle may not make topics, and does not see these. Make them, and let it describe them: "
                                + missing.stream()
                                        .map(topic -> topic.name() + " " + topic.configs())
                                        .collect(Collectors.joining(", ")));
            }
        }
        awaitLeaders(admin, missing);
        if (existing.contains(Topic.EVENTS.topicName())) {
            checkEvents(admin);
        }
    }

    /**
     * A topic exists a moment before its partitions are served. A producer whose first batch is refused in that moment, and whose second
     * is taken, has the first out of sequence until it expires. Asking for offsets waits for each leader.
     */
    private static void awaitLeaders(Admin admin, List<NewTopic> made) {
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        made.forEach(topic -> IntStream.range(0, topic.numPartitions())
                .forEach(n -> partitions.put(new TopicPartition(topic.name(), n), OffsetSpec.latest())));
        for (int attempt = 0; attempt < MOST_ATTEMPTS && !partitions.isEmpty(); attempt++) {
            try {
                KafkaCluster.result(admin.listOffsets(partitions).all());
                return;
            } catch (UnknownTopicOrPartitionException notYet) {
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    private static void checkEvents(Admin admin) {
        String name = Topic.EVENTS.topicName();
        var topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        Config config;
        try {
            config = requireNonNull(
                    KafkaCluster.result(admin.describeConfigs(List.of(topic)).all())
                            .get(topic));
        } catch (AuthorizationException | UnknownTopicOrPartitionException cannotLook) {
            return;
        }
        if (value(config, "cleanup.policy").orElse("").contains("compact")) {
            throw new Unfit(name
                    + " must have cleanup.policy=delete, since compaction keeps only each asset's last event. Set it with: "
                    + "kafka-configs.sh --alter --topic " + name
                    + " --add-config cleanup.policy=delete --bootstrap-server HOST:PORT");
        }
        for (String limit : List.of("retention.ms", "retention.bytes")) {
            value(config, limit)
                    .filter(value -> !value.equals("-1"))
                    .ifPresent(value -> LOG.warn(
                            "{} has {}={}, so a long outage of the tracker would lose events; -1 keeps them",
                            name,
                            limit,
                            value));
        }
    }

    private static Optional<String> value(Config config, String name) {
        return Optional.ofNullable(config.get(name)).map(ConfigEntry::value);
    }
}
