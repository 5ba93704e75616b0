package io.fettle.tracker.intake;

import static java.util.Objects.requireNonNull;

import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.kafka.RecordReader;
import io.fettle.platform.kafka.Topic;
import io.fettle.store.progress.ProgressTable;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Feeds the tracker from {@code fettle.events}. A partition is paused from its assignment, or from a failure, until
 * the database has said where it stands; polling goes on meanwhile, so that the group keeps this member.
 */
public final class EventConsumer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EventConsumer.class);

    public static final String GROUP = "fettle-tracker";

    /** A poll ends as soon as there is a record, but not when a partition is assigned. */
    private static final Duration POLL = Duration.ofSeconds(1);

    private static final Duration POLL_UNASSIGNED = Duration.ofMillis(200);

    private static final int MOST_RECORDS = 100_000;
    private static final int MOST_BYTES = 24 << 20;
    private static final String FETCH_BYTES = Integer.toString(24 << 20);

    /** In a backlog a fetch fills up from one partition, and so holds several events of each of its assets. With none, it waits long. */
    private static final Map<String, String> TUNING = Map.ofEntries(
            Map.entry("fetch.max.wait.ms", "2000"),
            Map.entry("fetch.max.bytes", FETCH_BYTES),
            Map.entry("max.partition.fetch.bytes", FETCH_BYTES),
            Map.entry("receive.buffer.bytes", "-1"));

    /** A transaction costs as much as a hundred events, so under a steady trickle they are gathered for this long. */
    private static final long GATHER_NANOS = Duration.ofMillis(100).toNanos();

    private static final Duration LOOKUP = Duration.ofSeconds(5);
    private static final long TOPIC_CHECK_NANOS = Duration.ofSeconds(30).toNanos();

    private final Database database;
    private final KafkaCluster kafka;
    private final Tracker tracker;
    private final RecordReader reader;

    /** Those whose stored offset the broker does not have. */
    private final Set<TopicPartition> outOfRange = new HashSet<>();

    private final Set<TopicPartition> unpositioned = new HashSet<>();
    private final Map<Integer, Long> stored = new HashMap<>();
    private String topicId = "";
    private long topicCheckedAt = System.nanoTime() - TOPIC_CHECK_NANOS;

    public EventConsumer(Database database, KafkaCluster kafka, Tracker tracker) {
        this.database = database;
        this.kafka = kafka;
        this.tracker = tracker;
        reader = kafka.reader(GROUP, TUNING, "none");
        subscribe();
    }

    /** One batch and its transactions. */
    public boolean poll() {
        try {
            followTopic();
            store(gather());
            if (!unpositioned.isEmpty()) {
                seekToStored();
            }
            return true;
        } catch (OffsetOutOfRangeException gone) {
            outOfRange.addAll(gone.partitions());
            pauseUntilPositioned(reader.consumer().assignment());
            return true;
        } catch (RecordReader.Replaced replaced) {
            unpositioned.clear();
            subscribe();
            return true;
        } catch (RuntimeException | Error failure) {
            pauseUntilPositioned(reader.consumer().assignment());
            throw failure;
        }
    }

    @Override
    public void close() {
        reader.close();
    }

    private void subscribe() {
        reader.consumer().subscribe(List.of(Topic.EVENTS.topicName()), new ConsumerRebalanceListener() {
            @Override
            public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
                pauseUntilPositioned(partitions);
                // A poll fails for a partition that has no position at all.
                partitions.forEach(it -> reader.consumer().seek(it, 0));
            }

            @Override
            public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
                partitions.forEach(unpositioned::remove);
            }
        });
    }

    /** Offsets mean nothing in a topic that was deleted and made again. */
    private void followTopic() {
        if (System.nanoTime() - topicCheckedAt >= TOPIC_CHECK_NANOS) {
            String id = kafka.eventsTopic().id();
            if (!id.equals(topicId)) {
                topicId = id;
                pauseUntilPositioned(reader.consumer().assignment());
            }
            topicCheckedAt = System.nanoTime();
        }
    }

    private List<Arrival> gather() {
        Duration wait = reader.consumer().assignment().isEmpty() ? POLL_UNASSIGNED : POLL;
        return reader.read(unpositioned.isEmpty() ? wait : Duration.ZERO, MOST_RECORDS, MOST_BYTES).stream()
                .map(it -> new Arrival(topicId, it))
                .toList();
    }

    private void store(List<Arrival> arrivals) {
        // A position can move with no record, past the markers of a transactional producer.
        Map<Integer, Long> reached = new HashMap<>();
        Map<TopicPartition, OffsetAndMetadata> commits = new HashMap<>();
        for (TopicPartition partition : reader.consumer().assignment()) {
            if (!unpositioned.contains(partition)) {
                long position = reader.consumer().position(partition, LOOKUP);
                if (position != stored.getOrDefault(partition.partition(), 0L)) {
                    reached.put(partition.partition(), position);
                    commits.put(partition, new OffsetAndMetadata(position));
                }
            }
        }
        if (arrivals.isEmpty() && reached.isEmpty()) {
            return;
        }
        long start = System.nanoTime();

        tracker.store(arrivals, sql -> new ProgressTable(sql, topicId).advance(reached));
        stored.putAll(reached);
        // Only for Kafka's own lag tools, so a commit that fails does no harm.
        reader.consumer().commitAsync(commits, (offsets, failure) -> {});
        LockSupport.parkNanos(start + GATHER_NANOS - System.nanoTime());
    }

    private void pauseUntilPositioned(Collection<TopicPartition> partitions) {
        unpositioned.addAll(partitions);
        reader.consumer().pause(partitions);
    }

    private void seekToStored() {
        Map<Integer, Long> offsets = database.transaction(sql -> new ProgressTable(sql, topicId).nextOffsets());
        for (TopicPartition partition : unpositioned) {
            long offset = offsets.getOrDefault(partition.partition(), 0L);
            reader.consumer().seek(partition, outOfRange.contains(partition) ? firstKept(partition, offset) : offset);
            stored.put(partition.partition(), offset);
        }
        reader.consumer().resume(unpositioned);
        unpositioned.clear();
        outOfRange.clear();
    }

    /** Where the partition now begins. If that is after the offset that was to be read next, events are lost. */
    private long firstKept(TopicPartition partition, long next) {
        long first = requireNonNull(
                reader.consumer().beginningOffsets(List.of(partition), LOOKUP).get(partition));
        if (first > next) {
            database.run(sql -> new ProgressTable(sql, topicId).lose(partition.partition(), next, first));
            LOG.error(
                    "Up to {} events are lost: Kafka deleted offsets {} to {} of {} before they were read. Have their senders send them again",
                    first - next,
                    next,
                    first - 1,
                    partition);
        }
        return first;
    }
}
