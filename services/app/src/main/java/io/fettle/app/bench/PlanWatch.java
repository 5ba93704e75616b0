package io.fettle.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fettle.app.trouble.Trouble;
import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.domain.event.EventData;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.kafka.Topic;
import io.fettle.platform.worker.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Times PMs from just before they are sent until the plan that follows from them has been read from Kafka. */
final class PlanWatch implements AutoCloseable {
    private record Awaited(double meter, long sentAt) {}

    private final Map<String, Awaited> awaited = new ConcurrentHashMap<>();
    private final List<Double> seconds = Collections.synchronizedList(new ArrayList<>());
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Worker reader;

    PlanWatch(KafkaCluster kafka) {
        consumer = kafka.consumer("fettle-bench");
        List<TopicPartition> partitions = consumer.partitionsFor(Topic.PLANS.topicName()).stream()
                .map(it -> new TopicPartition(it.topic(), it.partition()))
                .toList();
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
        reader = new Worker("watch on plans", Duration.ZERO, this::read);
        reader.start();
    }

    /** A late PM, or an item's, need not change the plan, so it is not timed. */
    void expect(Traffic.Sent sent) {
        if (!sent.late() && sent.event().data() instanceof EventData.MaintenanceDone pm && pm.item() == null) {
            awaited.putIfAbsent(sent.event().assetId(), new Awaited(requireNonNull(pm.meter()), System.nanoTime()));
        }
    }

    /** Waits for the plans that are still to come. */
    List<Double> finish() {
        long start = System.nanoTime();
        while (!awaited.isEmpty()) {
            if (BenchServer.secondsSince(start) > 120) {
                throw new Trouble("no plan has followed " + Figures.count(awaited.size(), "PM"));
            }
            BenchServer.pause(Duration.ofMillis(1));
        }
        return List.copyOf(seconds);
    }

    @Override
    public void close() {
        reader.close();
        consumer.close();
    }

    private boolean read() {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
            String assetId = new String(record.key(), UTF_8);
            Awaited pm = awaited.get(assetId);
            if (pm != null && Json.parse(record.value()).at("/data/usage").asDouble() >= pm.meter()) {
                seconds.add(BenchServer.secondsSince(pm.sentAt()));
                awaited.remove(assetId);
            }
        }
        return true;
    }
}
