package io.fettle.app.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.cloudevents.kafka.CloudEventDeserializer;
import io.fettle.common.json.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Reads a topic as any outside program would, and checks each event against its schema. */
public final class Topics {
    private Topics() {}

    /** Every event on the topic so far. */
    public static List<JsonNode> read(int kafkaPort, String topic) {
        return read(kafkaPort, topic, key -> true);
    }

    /** For a topic on which other tests leave records that are not sound events. */
    public static List<JsonNode> withKey(String key, int kafkaPort, String topic) {
        return read(kafkaPort, topic, key::equals);
    }

    private static List<JsonNode> read(int kafkaPort, String topic, Predicate<String> keys) {
        List<JsonNode> events = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(
                        Map.<String, Object>of("bootstrap.servers", "127.0.0.1:" + kafkaPort),
                        new StringDeserializer(),
                        new ByteArrayDeserializer());
                var sdk = new CloudEventDeserializer()) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(it -> new TopicPartition(topic, it.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            await().atMost(Program.PATIENCE).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> {
                    if (!keys.test(record.key())) {
                        return;
                    }
                    var event = sdk.deserialize(topic, record.headers(), record.value());
                    assertThat(event.getSubject()).isEqualTo(record.key());
                    events.add(Schemas.valid("events/" + event.getType() + ".json", Json.parse(record.value())));
                });
                return partitions.stream().allMatch(it -> consumer.position(it) >= ends.get(it));
            });
        }
        return events;
    }

    public static List<JsonNode> about(String assetId, int kafkaPort, String topic) {
        return read(kafkaPort, topic).stream()
                .filter(it -> it.get("subject").asText().equals(assetId))
                .toList();
    }
}
