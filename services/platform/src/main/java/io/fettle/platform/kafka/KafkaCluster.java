package io.fettle.platform.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fettle.platform.outage.HealthProbe;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Fettle's Kafka: one shared producer and admin client, and consumers on request. */
public final class KafkaCluster implements AutoCloseable {
    /** The setting that fences relays, as is needed wherever several processes may run. Only the relay's producer gets it. */
    public static final String RELAY_ID = "transactional.id";

    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final Duration PATIENCE_TO_QUEUE = Duration.ofSeconds(5);

    /** How often a wait looks up to see whether Kafka is down. */
    private static final long GLANCE_MILLIS = 100;

    private final Map<String, String> settings;
    private final Admin admin;
    private final Producer<String, String> producer;
    private final HealthProbe pulse = new HealthProbe("Kafka", this::probe, () -> {}, true);

    /** The id of {@code fettle.events}, which changes when the topic is made again, and its number of partitions. */
    public record EventsTopic(String id, int partitions) {}

    /**
     * Connects, and makes the topics that are missing.
     *
     * @param settings client properties, which win over Fettle's own except where nothing may be lost
     */
    public static KafkaCluster connect(Map<String, String> settings, int partitions) {
        var kafka = new KafkaCluster(settings);
        try {
            // Some settings are checked only as a consumer is made.
            kafka.reader("fettle-check", Map.of("client.id", "fettle-check"), "earliest")
                    .close();
            TopicSetup.prepare(kafka.admin, partitions);
            // The producer asks until the broker knows the topic, which can take a moment after its creation.
            kafka.persist(() -> kafka.producer.partitionsFor(Topic.EVENTS.topicName()));
            kafka.pulse.start();
            return kafka;
        } catch (KafkaException failure) {
            kafka.close();
            throw failure;
        }
    }

    private KafkaCluster(Map<String, String> settings) {
        this.settings = Map.copyOf(settings);
        this.admin = Admin.create(properties(Map.of("default.api.timeout.ms", "10000", "request.timeout.ms", "5000")));
        this.producer = new KafkaProducer<>(producing(GLANCE_MILLIS), new StringSerializer(), new StringSerializer());
    }

    /** @throws UnknownTopicOrPartitionException if the topic is gone */
    public EventsTopic eventsTopic() {
        requireUp();
        String name = Topic.EVENTS.topicName();
        TopicDescription topic = requireNonNull(
                await(admin.describeTopics(List.of(name)).allTopicNames()).get(name));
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
                .map(partition -> await(ends.partitionResult(partition)).offset())
                .toList();
    }

    /** Deletes the events from before that time, but none from each partition's offset on. */
    public void dropEvents(Instant before, Map<Integer, Long> keptFrom) {
        Map<TopicPartition, OffsetSpec> asked = keptFrom.keySet().stream()
                .collect(Collectors.toMap(
                        it -> new TopicPartition(Topic.EVENTS.topicName(), it),
                        it -> OffsetSpec.forTimestamp(Math.max(0, before.toEpochMilli()))));
        Map<TopicPartition, RecordsToDelete> cuts = new HashMap<>();
        result(admin.listOffsets(asked).all()).forEach((partition, firstNewer) -> {
            long kept = requireNonNull(keptFrom.get(partition.partition()));
            cuts.put(
                    partition,
                    RecordsToDelete.beforeOffset(firstNewer.offset() < 0 ? kept : Math.min(kept, firstNewer.offset())));
        });
        result(admin.deleteRecords(cuts).all());
    }

    /**
     * Starts sending a structured CloudEvent; {@link #result} waits for its acknowledgement.
     *
     * @throws KafkaException at once if the record cannot be queued, so that a batch does not wait for each in turn
     */
    public Future<RecordMetadata> send(String topic, String key, String cloudEvent) {
        ProducerRecord<String, String> record = structured(topic, key, cloudEvent);
        return persist(() -> {
            Future<RecordMetadata> sending = producer.send(record, (stored, failure) -> {
                if (failure == null) {
                    pulse.heard();
                }
            });
            if (sending.isDone()) {
                result(sending);
            }
            return sending;
        });
    }

    /** Returns once Kafka has acknowledged them all. */
    public void deliver(List<Outlet.Letter> letters) {
        letters.stream()
                .map(it -> send(it.topic(), it.key(), it.cloudEvent()))
                .toList()
                .forEach(this::await);
    }

    /** With a {@link #RELAY_ID}, this shuts every earlier outlet out. Without, the one producer keeps the order. */
    public Outlet outlet() {
        requireUp();
        String id = settings.get(RELAY_ID);
        if (id == null) {
            return this::deliver;
        }
        Properties fenced = producing(PATIENCE_TO_QUEUE.toMillis());
        fenced.put(RELAY_ID, id);
        // A transaction that follows hard on another is told to try again.
        fenced.putIfAbsent("retry.backoff.ms", "20");
        return new FencedOutlet(fenced);
    }

    /** @throws KafkaException if it is known to be down */
    public void requireUp() {
        pulse.outage().ifPresent(outage -> {
            throw new KafkaException(outage);
        });
    }

    /**
     * @param tuning client properties, over which the user's win
     * @param reset where to go on when a partition has no such offset: {@code earliest}, or {@code none} to fail
     */
    public RecordReader reader(String group, Map<String, String> tuning, String reset) {
        return new RecordReader(consuming(group, tuning, reset));
    }

    /** For topics that only Fettle writes to. Read any other with a {@link #reader}. */
    public KafkaConsumer<byte[], byte[]> consumer(String group) {
        return new KafkaConsumer<>(
                consuming(group, Map.of(), "earliest"), new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    private Properties consuming(String group, Map<String, String> tuning, String reset) {
        Map<String, String> defaults = new HashMap<>(Map.of("group.id", group, "session.timeout.ms", "15000"));
        defaults.putAll(tuning);
        Properties properties = properties(defaults);
        properties.put("enable.auto.commit", "false");
        properties.put("auto.offset.reset", reset);
        properties.put("isolation.level", "read_committed");
        properties.put("allow.auto.create.topics", "false");
        return properties;
    }

    /** @throws KafkaException if the operation failed or is taking too long */
    public static <T> T result(Future<T> operation) {
        return result(operation, () -> {});
    }

    static ProducerRecord<String, String> structured(String topic, String key, String cloudEvent) {
        var contentType = new RecordHeader("content-type", "application/cloudevents+json".getBytes(UTF_8));
        return new ProducerRecord<>(topic, null, key, cloudEvent, List.of(contentType));
    }

    /** As {@link #result}, but it waits no longer once Kafka is known to be down. */
    private <T> T await(Future<T> operation) {
        return result(operation, this::requireUp);
    }

    /** Repeats a call that timed out before it had done anything, unless Kafka is known to be down. */
    private <T> T persist(Supplier<T> call) {
        long start = System.nanoTime();
        while (true) {
            requireUp();
            try {
                return call.get();
            } catch (org.apache.kafka.common.errors.TimeoutException slow) {
                if (System.nanoTime() - start > PATIENCE_TO_QUEUE.toNanos()) {
                    throw slow;
                }
            }
        }
    }

    private void probe() {
        result(admin.describeCluster(new DescribeClusterOptions().timeoutMs(3000))
                .clusterId());
    }

    private static <T> T result(Future<T> operation, Runnable meanwhile) {
        try {
            for (long waited = 0; waited < PATIENCE.toMillis(); waited += GLANCE_MILLIS) {
                try {
                    return operation.get(GLANCE_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    meanwhile.run();
                }
            }
            throw new KafkaException("no answer from Kafka in " + PATIENCE.toSeconds() + " s");
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof KafkaException failure ? failure : new KafkaException(failed);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new KafkaException(interrupted);
        }
    }

    @Override
    public void close() {
        pulse.close();
        producer.close(Duration.ofSeconds(5));
        admin.close(Duration.ofSeconds(1));
    }

    private Properties producing(long blockMillis) {
        Properties properties = properties(Map.ofEntries(
                Map.entry("max.block.ms", Long.toString(blockMillis)),
                Map.entry("request.timeout.ms", "10000"),
                Map.entry("delivery.timeout.ms", "12000"),
                Map.entry("batch.size", "262144")));
        properties.putAll(Map.of("acks", "all", "enable.idempotence", "true"));
        return properties;
    }

    /** The user's settings, over those defaults. */
    private Properties properties(Map<String, String> defaults) {
        Properties properties = new Properties();
        properties.put("enable.metrics.push", "false");
        List.of(defaults, settings).forEach(properties::putAll);
        properties.remove(RELAY_ID);
        return properties;
    }
}
