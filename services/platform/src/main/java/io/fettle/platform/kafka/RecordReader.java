package io.fettle.platform.kafka;

import io.fettle.common.text.Text;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.serialization.Deserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A consumer whose memory is bounded however well its records are compressed. Kafka's own limits count compressed bytes, and its
 * client unpacks a record, at whatever size that claims, before the caller sees any of it.
 */
public final class RecordReader implements AutoCloseable {
    /** Twice what a broker takes by default without compression. Of a larger value only this much is kept. */
    public static final int LARGEST_VALUE = 2 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(RecordReader.class);
    private static final int RECORDS_A_POLL = 32;
    private static final int BYTES_A_HEADER = 100;

    /** With this much free, a record that did not fit was too large, and the heap was not just full. */
    private static final long AMPLE_BYTES = 16L * LARGEST_VALUE;

    /** The consumer has been replaced by a new one, with no partitions. Read again from what was last stored. */
    public static final class Replaced extends KafkaException {
        private static final long serialVersionUID = 1;

        Replaced() {
            super("a record did not fit in memory, and is being looked for");
        }
    }

    private final Properties settings;
    private volatile KafkaConsumer<byte[], byte[]> consumer;
    private int recordsAPoll = RECORDS_A_POLL;

    public RecordReader(Properties settings) {
        this.settings = settings;
        consumer = open();
    }

    /** For everything but polling. Ask for it anew each time. */
    public KafkaConsumer<byte[], byte[]> consumer() {
        return consumer;
    }

    /** Whether its value is cut short, or absent because it could not be unpacked at all. */
    public static boolean isTooLarge(ConsumerRecord<byte[], byte[]> record) {
        return record.serializedValueSize() > LARGEST_VALUE;
    }

    public static String whyTooLarge() {
        return "the record is larger than " + (LARGEST_VALUE >> 20) + " MiB once it is unpacked";
    }

    /**
     * Waits for records, and then takes those that have already been fetched, until either bound is reached.
     *
     * @throws Replaced the first time that a record does not fit in the heap
     */
    public List<ConsumerRecord<byte[], byte[]>> read(Duration wait, int mostRecords, long mostBytes) {
        List<ConsumerRecord<byte[], byte[]>> all = new ArrayList<>();
        long bytes = 0;
        ConsumerRecords<byte[], byte[]> records;
        do {
            try {
                records = consumer.poll(all.isEmpty() ? wait : Duration.ZERO);
            } catch (OutOfMemoryError tooLarge) {
                all.add(passOver(tooLarge));
                break;
            }
            for (ConsumerRecord<byte[], byte[]> record : records) {
                all.add(record);
                bytes += sizeOf(record);
            }
        } while (records.count() >= recordsAPoll && all.size() < mostRecords && bytes < mostBytes);
        return all;
    }

    @Override
    public void close() {
        // Time to leave a group, but not to wait out a fetch.
        consumer.close(CloseOptions.timeout(Duration.ofMillis(400)));
    }

    /** The failed poll may have dropped other records. With one record a poll it cannot, and the position is that of the culprit. */
    private ConsumerRecord<byte[], byte[]> passOver(OutOfMemoryError failure) {
        Runtime heap = Runtime.getRuntime();
        boolean hasRoom = heap.maxMemory() - heap.totalMemory() + heap.freeMemory() > AMPLE_BYTES;
        Optional<TopicPartition> culprit = recordsAPoll == 1 && hasRoom ? stuckPartition() : Optional.empty();
        if (culprit.isEmpty()) {
            close();
            boolean firstTime = recordsAPoll > 1;
            recordsAPoll = 1;
            consumer = open();
            if (!firstTime) {
                LOG.warn("Kafka's answer did not fit in memory: {}", Text.why(failure));
            }
            throw new Replaced();
        }
        TopicPartition partition = culprit.get();
        long offset = consumer.position(partition);
        consumer.seek(partition, offset + 1);
        return new ConsumerRecord<>(
                partition.topic(),
                partition.partition(),
                offset,
                ConsumerRecord.NO_TIMESTAMP,
                TimestampType.NO_TIMESTAMP_TYPE,
                ConsumerRecord.NULL_SIZE,
                Integer.MAX_VALUE,
                null,
                new byte[0],
                new RecordHeaders(),
                Optional.empty());
    }

    /** The client says which it is only in the words of its next failure. */
    private Optional<TopicPartition> stuckPartition() {
        try {
            consumer.poll(Duration.ZERO);
            return Optional.empty();
        } catch (KafkaException | OutOfMemoryError stuck) {
            return consumer.assignment().stream()
                    .filter(it -> String.valueOf(stuck.getMessage()).contains("next record from " + it + "."))
                    .findFirst();
        }
    }

    private KafkaConsumer<byte[], byte[]> open() {
        settings.put("max.poll.records", Integer.toString(recordsAPoll));
        return new KafkaConsumer<>(settings, new Clipping(), new Clipping());
    }

    private static long sizeOf(ConsumerRecord<byte[], byte[]> record) {
        long bytes = (long) (record.key() == null ? 0 : record.key().length)
                + (record.value() == null ? 0 : record.value().length);
        for (Header header : record.headers()) {
            bytes += BYTES_A_HEADER + header.key().length() + (header.value() == null ? 0 : header.value().length);
        }
        return bytes;
    }

    /** Keeps the start of a key or a value, and lets go of the rest while the poll is still under way. */
    private static final class Clipping implements Deserializer<byte[]> {
        @Override
        public byte[] deserialize(String topic, byte[] data) {
            return data;
        }

        @Override
        public byte[] deserialize(String topic, Headers headers, ByteBuffer data) {
            if (data.remaining() > LARGEST_VALUE) {
                // Until it is read, a header holds on to its whole record.
                for (Header header : headers) {
                    header.key();
                    header.value();
                }
            }
            byte[] start = new byte[Math.min(data.remaining(), LARGEST_VALUE)];
            data.duplicate().get(start);
            return start;
        }
    }
}
