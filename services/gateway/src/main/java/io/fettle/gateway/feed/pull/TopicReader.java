package io.fettle.gateway.feed.pull;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.gateway.feed.read.Message;
import io.fettle.gateway.feed.spec.Kafka;
import io.fettle.gateway.feed.spec.Source;
import io.fettle.gateway.feed.store.Feed;
import io.fettle.model.PublicName;
import io.fettle.platform.text.Text;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Kafka topic, and commits its offsets only after the intake. The lease already makes it the only reader, so it
 * takes every partition itself and waits for no rebalance.
 */
final class TopicReader implements Pull {
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** A consumer is as silent about a dead cluster as about an idle topic, so it has to ask. */
    private static final Duration CHECK_EVERY = Duration.ofSeconds(20);

    private final Feed feed;
    private final Kafka source;
    private final Outlets outlets;
    private volatile @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private Instant checkAt = Instant.MIN;

    TopicReader(Feed feed, Kafka source, Outlets outlets) {
        this.feed = feed;
        this.source = source;
        this.outlets = outlets;
    }

    @Override
    public Duration step() {
        KafkaConsumer<byte[], byte[]> reading = consumer;
        ConsumerRecords<byte[], byte[]> records;
        try {
            if (reading == null) {
                reading = connect();
                consumer = reading;
                check(reading);
                outlets.health().connected(feed);
            } else if (outlets.now().isAfter(checkAt)) {
                check(reading);
            }
            records = reading.poll(POLL);
        } catch (KafkaException failure) {
            throw setback(failure);
        }
        if (!records.isEmpty()) {
            outlets.receive(feed, messagesIn(records));
            try {
                reading.commitSync(PATIENCE);
            } catch (KafkaException failure) {
                throw setback(failure);
            }
        }
        return Duration.ZERO;
    }

    /** The next consumer starts from the committed offsets. */
    @Override
    public void recover() {
        close();
    }

    @Override
    public void abort() {
        Optional.ofNullable(consumer).ifPresent(KafkaConsumer::wakeup);
    }

    @Override
    public void close() {
        KafkaConsumer<byte[], byte[]> closing = consumer;
        consumer = null;
        if (closing != null) {
            closing.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private KafkaConsumer<byte[], byte[]> connect() {
        String group = requireNonNullElse(source.group(), "fettle-feed-" + feed.id());
        if (source.servers() == null) {
            return outlets.kafka().consumer(group);
        }
        outlets.reach().require(source.hosts());
        return new KafkaConsumer<>(
                settings(source, group, feed.secret()), new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    private void check(KafkaConsumer<byte[], byte[]> reading) {
        List<PartitionInfo> found = reading.partitionsFor(source.topic(), PATIENCE);
        if (found.isEmpty()) {
            throw new Setback(Setback.Kind.PASSING, "There is no topic " + Text.quoted(source.topic()));
        }
        if (source.servers() != null) {
            // A cluster names its own brokers, which need not be those that the feed names.
            outlets.reach()
                    .require(found.stream()
                            .flatMap(it -> Stream.of(it.replicas()))
                            .filter(it -> !it.isEmpty())
                            .map(it -> new Source.Host("A broker of the cluster", it.host()))
                            .distinct()
                            .toList());
        }
        Set<TopicPartition> partitions = found.stream()
                .map(it -> new TopicPartition(it.topic(), it.partition()))
                .collect(Collectors.toSet());
        if (!partitions.equals(reading.assignment())) {
            reading.assign(partitions);
        }
        reading.endOffsets(partitions, PATIENCE);
        checkAt = outlets.now().plus(CHECK_EVERY);
    }

    private static List<Message> messagesIn(ConsumerRecords<byte[], byte[]> records) {
        List<Message> messages = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            if (record.value() != null) {
                messages.add(new Message(
                        record.value(), record.topic(), record.key() == null ? null : new String(record.key(), UTF_8)));
            }
        }
        return messages;
    }

    private static Setback setback(KafkaException failure) {
        return new Setback(
                Setback.Kind.PASSING,
                failure instanceof org.apache.kafka.common.errors.TimeoutException
                        ? "The cluster did not answer within " + PATIENCE.toSeconds()
                                + " s; check its servers, TLS and user"
                        : "The cluster could not be read: " + Text.why(failure));
    }

    static Properties settings(Kafka source, String group, @Nullable String secret) {
        boolean tls = Boolean.TRUE.equals(source.tls());
        Properties settings = new Properties();
        settings.put("bootstrap.servers", requireNonNull(source.servers()));
        settings.put("group.id", group);
        settings.put("enable.auto.commit", "false");
        settings.put("auto.offset.reset", "earliest");
        settings.put("isolation.level", "read_committed");
        settings.put("allow.auto.create.topics", "false");
        settings.put("enable.metrics.push", "false");
        settings.put("max.poll.records", "2000");
        settings.put("fetch.max.bytes", Integer.toString(8 << 20));
        settings.put("metadata.max.age.ms", "60000");
        settings.put("security.protocol", (source.user() == null ? "" : "SASL_") + (tls ? "SSL" : "PLAINTEXT"));
        if (source.certificate() != null) {
            settings.put("ssl.truststore.type", "PEM");
            settings.put("ssl.truststore.certificates", source.certificate());
        }
        if (source.user() != null) {
            Kafka.Mechanism mechanism = requireNonNullElse(source.mechanism(), Kafka.Mechanism.PLAIN);
            Class<?> module = mechanism == Kafka.Mechanism.PLAIN
                    ? org.apache.kafka.common.security.plain.PlainLoginModule.class
                    : org.apache.kafka.common.security.scram.ScramLoginModule.class;
            settings.put("sasl.mechanism", PublicName.of(mechanism).toUpperCase(Locale.ROOT));
            settings.put(
                    "sasl.jaas.config",
                    "%s required username=%s password=%s;"
                            .formatted(module.getName(), quoted(source.user()), quoted(requireNonNull(secret))));
        }
        return settings;
    }

    /** As a string of a JAAS configuration, in which it can add no option or module. */
    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
