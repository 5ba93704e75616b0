package io.fettle.platform.kafka;

import java.time.Instant;
import java.util.HashMap;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fettle.platform.event.CloudEvents;
import io.fettle.platform.event.Event;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Fettle's Kafka: one shared producer and admin client, and consumers on request. */
public final class Kafka implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Map<String, String> settings;
    private final Admin admin;
    private final Producer<String, String> producer;

    /** The id of {@code fettle.events}, which changes when the topic is made again, and its number of partitions. */
    public record EventsTopic(String id, int partitions) {}

    /**
     * Connects, and makes the topics that are missing.
     *
     * @param settings client properties, which win over Fettle's own except where nothing may be lost
     */
    public static Kafka connect(Map<String, String> settings, int partitions) {
        var kafka = new Kafka(settings);
        try {
            kafka.createTopics(partitions);
            return kafka;
        } catch (KafkaException failure) {
            kafka.close();
            throw failure;
        }
    }

    private Kafka(Map<String, String> settings) {
        this.settings = Map.copyOf(settings);
        this.admin = Admin.create(
                properties(Map.of("default.api.timeout.ms", "10000", "request.timeout.ms", "5000"), Map.of()));
        this.producer = new KafkaProducer<>(
                properties(
                        Map.of(
                                "max.block.ms",
                                "5000",
                                "request.timeout.ms",
                                "10000",
                                "delivery.timeout.ms",
                                "12000",
                                "batch.size",
                                "262144"),
                        Map.of("acks", "all", "enable.idempotence", "true")),
                new StringSerializer(),
                new StringSerializer());
    }

    private void createTopics(int partitions) {
        Set<String> existing = result(admin.listTopics().names());
        List<NewTopic> missing = Arrays.stream(Topic.values())
                .filter(topic -> !existing.contains(topic.topicName()))
                .map(topic -> topic.definition(partitions))
                .toList();
        for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
            try {
                result(creation);
            } catch (TopicExistsException madeByAnotherProcess) {
                // That is as good.
            }
        }
        // The producer asks until the broker knows the topic, which can take a moment after its creation.
        producer.partitionsFor(Topic.EVENTS.topicName());
    }

    /** @throws UnknownTopicOrPartitionException if the topic is gone */
    public EventsTopic eventsTopic() {
        String name = Topic.EVENTS.topicName();
        TopicDescription topic = requireNonNull(
                result(admin.describeTopics(List.of(name)).allTopicNames()).get(name));
        return new EventsTopic(topic.topicId().toString(), topic.partitions().size());
    }

    /** The offset that the next event will get, by partition. */
    public List<Long> endOffsets(EventsTopic topic) {
        List<TopicPartition> partitions = IntStream.range(0, topic.partitions())
                .mapToObj(partition -> new TopicPartition(Topic.EVENTS.topicName(), partition))
                .toList();
        var ends =
                admin.listOffsets(partitions.stream().collect(Collectors.toMap(it -> it, it -> OffsetSpec.latest())));
        return partitions.stream()
                .map(partition -> result(ends.partitionResult(partition)).offset())
                .toList();
    }

    /** Deletes the events from before that time, but none from each partition's offset on. */
public void dropEvents(Instant before, Map<Integer, Long> keptFrom) {
    Map<TopicPartition, OffsetSpec> asked = keptFrom.keySet().stream().collect(Collectors.toMap(
            it -> new TopicPartition(Topic.EVENTS.topicName(), it), it -> OffsetSpec.forTimestamp(Math.max(0, before.toEpochMilli()))));
    Map<TopicPartition, RecordsToDelete> cuts = new HashMap<>();
    result(admin.listOffsets(asked).all()).forEach((partition, firstNewer) -> {
        long kept = requireNonNull(keptFrom.get(partition.partition()));
        cuts.put(partition, RecordsToDelete.beforeOffset(firstNewer.offset() < 0 ? kept : Math.min(kept, firstNewer.offset())));
    });
    result(admin.deleteRecords(cuts).all());
}

/**
     * Starts sending a structured CloudEvent; {@link #result} waits for its acknowledgement.
     *
     * @throws KafkaException at once if the record cannot be queued, so that a batch does not wait for each in turn
     */
    public Future<RecordMetadata> send(String topic, String key, String cloudEvent) {
        var contentType = new RecordHeader("content-type", CloudEvents.STRUCTURED.getBytes(UTF_8));
        Future<RecordMetadata> sending =
                producer.send(new ProducerRecord<>(topic, null, key, cloudEvent, List.of(contentType)));
        if (sending.isDone()) {
            result(sending);
        }
        return sending;
    }

    /** Returns once Kafka has acknowledged every event. */
    public void publish(List<Event> events) {
        events.stream()
                .map(event -> send(Topic.EVENTS.topicName(), event.assetId(), CloudEvents.write(event)))
                .toList()
                .forEach(Kafka::result);
    }

    public KafkaConsumer<byte[], byte[]> consumer(String group) {
    return consumer(group, Map.of());
}

/** @param tuning client properties, over which the user's win */
public KafkaConsumer<byte[], byte[]> consumer(String group, Map<String, String> tuning) {
Map<String, String> defaults = new HashMap<>(Map.of("group.id", group, "session.timeout.ms", "15000"));
defaults.putAll(tuning);
return new KafkaConsumer<>(properties(defaults,
                        Map.of(
                                "enable.auto.commit",
                                "false",
                                "auto.offset.reset",
                                "earliest",
                                "isolation.level",
                                "read_committed",
                                "allow.auto.create.topics",
                                "false")),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
    }

    /** @throws KafkaException if the operation failed or is taking too long */
    public static <T> T result(Future<T> operation) {
        try {
            return operation.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof KafkaException failure ? failure : new KafkaException(failed);
        } catch (TimeoutException slow) {
            throw new KafkaException("no answer from Kafka in " + PATIENCE.toSeconds() + " s");
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new KafkaException(interrupted);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(5));
        admin.close(Duration.ofSeconds(1));
    }

    private Properties properties(Map<String, String> defaults, Map<String, String> fixed) {
        Properties properties = new Properties();
        properties.put("enable.metrics.push", "false");
        List.of(defaults, settings, fixed).forEach(properties::putAll);
        return properties;
    }
}
