package io.fettle.feeds.pull;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.feed.Message;
import io.fettle.feeds.intake.Feed;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.Kafka;
import io.fettle.feeds.spec.Source;
import io.fettle.feeds.spec.Trust;
import io.fettle.platform.kafka.KafkaPort;
import io.fettle.platform.kafka.RecordReader;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.utils.Utils;

/** Reads a Kafka topic. The lease already makes it the only reader, so it takes every partition itself and waits for no rebalance. */
final class KafkaSubscription implements Subscription {
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** A consumer is as silent about a dead cluster as about an idle topic, so it has to ask. */
    private static final Duration CHECK_EVERY = Duration.ofSeconds(20);

    private static final int MOST_RECORDS = 2000;
    private static final int MOST_BYTES = 8 << 20;

    private final Kafka source;
    private final AllowedHosts reach;
    private final Clock clock;
    private final RecordReader reader;
    private final Set<InetSocketAddress> probed = new HashSet<>();
    private Instant checkAt = Instant.MIN;
    private boolean uncommitted;

    KafkaSubscription(Feed feed, Kafka source, FeedServices services) {
        this.source = source;
        reach = services.reach();
        clock = services.clock();
        reach.require(source.hosts());
        String group = requireNonNullElse(source.group(), "fettle-feed-" + feed.id());
        try {
            reader = source.servers() == null
                    ? services.kafka().reader(group, Map.of(), "earliest")
                    : new RecordReader(
                            ClusterSettings.of(source, group, feed.stored().secret()));
        } catch (KafkaException failure) {
            throw asSourceFailure(failure);
        }
    }

    @Override
    public void open() {
        try {
            if (source.servers() != null) {
                Stream.of(source.servers().split(","))
                        .map(String::strip)
                        .forEach(it -> requireKafka(Utils.getHost(it), Utils.getPort(it)));
            }
            check();
        } catch (KafkaException failure) {
            throw asSourceFailure(failure);
        }
    }

    @Override
    public List<Message> receive() {
        try {
            if (clock.instant().isAfter(checkAt)) {
                check();
            }
            List<ConsumerRecord<byte[], byte[]>> records = reader.read(POLL, MOST_RECORDS, MOST_BYTES);
            uncommitted |= !records.isEmpty();
            return messagesIn(records);
        } catch (RecordReader.Replaced replaced) {
            checkAt = Instant.MIN;
            return List.of();
        } catch (KafkaException failure) {
            throw asSourceFailure(failure);
        }
    }

    @Override
    public void acknowledge() {
        try {
            if (uncommitted) {
                reader.consumer().commitSync(PATIENCE);
                uncommitted = false;
            }
        } catch (KafkaException failure) {
            throw asSourceFailure(failure);
        }
    }

    @Override
    public void abort() {
        reader.consumer().wakeup();
    }

    @Override
    public void close() {
        reader.close();
    }

    private void check() {
        List<PartitionInfo> found = reader.consumer().partitionsFor(source.topic(), PATIENCE);
        if (found.isEmpty()) {
            throw SourceFailure.passing("There is no topic " + Text.quoted(source.topic()));
        }
        if (source.servers() != null) {
            // A cluster names its own brokers, which need not be those that the feed names.
            List<Node> brokers = found.stream()
                    .flatMap(it -> Stream.of(it.replicas()))
                    .filter(it -> !it.isEmpty())
                    .distinct()
                    .toList();
            reach.require(brokers.stream()
                    .map(it -> new Source.Host("A broker of the cluster", it.host()))
                    .distinct()
                    .toList());
            brokers.forEach(it -> requireKafka(it.host(), it.port()));
        }
        Set<TopicPartition> partitions = found.stream()
                .map(it -> new TopicPartition(it.topic(), it.partition()))
                .collect(Collectors.toSet());
        if (!partitions.equals(reader.consumer().assignment())) {
            reader.consumer().assign(partitions);
        }
        reader.consumer().endOffsets(partitions, PATIENCE);
        checkAt = clock.instant().plus(CHECK_EVERY);
    }

    private void requireKafka(String host, int port) {
        var address = new InetSocketAddress(host, port);
        boolean tls = Boolean.TRUE.equals(source.tls());
        if (probed.add(address)
                && KafkaPort.speaksSomethingElse(
                        address,
                        tls ? Trust.context(source.certificate()).getSocketFactory() : SocketFactory.getDefault())) {
            throw SourceFailure.lasting(
                    host + ":" + port + " does not answer as a Kafka broker does; check the feed's servers"
                            + (tls ? "" : ", and whether they want TLS"));
        }
    }

    private static List<Message> messagesIn(List<ConsumerRecord<byte[], byte[]>> records) {
        return records.stream()
                .filter(it -> it.value() != null)
                .map(it -> new Message(it.value(), it.topic(), it.key() == null ? null : new String(it.key(), UTF_8)))
                .toList();
    }

    private static SourceFailure asSourceFailure(KafkaException failure) {
        // The client's own advice, about slow polling, is for members of a group.
        if (failure instanceof CommitFailedException) {
            return SourceFailure.lasting("Other consumers are in the feed's group; give it one of its own");
        }
        return SourceFailure.passing(
                failure instanceof TimeoutException
                        ? "The cluster did not answer within " + PATIENCE.toSeconds()
                                + " s; check its servers, TLS and user"
                        : "The cluster could not be read: " + Text.why(failure));
    }
}
