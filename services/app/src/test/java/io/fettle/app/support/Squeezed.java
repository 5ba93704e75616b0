package io.fettle.app.support;

import io.fettle.platform.kafka.KafkaCluster;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Records that take almost no room on the broker. */
public final class Squeezed {
    private Squeezed() {}

    /** Sends so many values of that size to one partition of {@code fettle.events}, packed with zstd. None is an event. */
    public static void send(int kafkaPort, int records, int bytes) {
        byte[] value = new byte[bytes];
        Arrays.fill(value, (byte) 'x');
        try (var producer = new KafkaProducer<>(
                Map.<String, Object>of(
                        "bootstrap.servers",
                        "127.0.0.1:" + kafkaPort,
                        "compression.type",
                        "zstd",
                        "max.request.size",
                        Integer.MAX_VALUE,
                        "buffer.memory",
                        64L * (1 << 20) + 2L * bytes),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            IntStream.range(0, records)
                    .mapToObj(n -> producer.send(new ProducerRecord<>("fettle.events", 0, null, value)))
                    .toList()
                    .forEach(KafkaCluster::result);
        }
    }
}
