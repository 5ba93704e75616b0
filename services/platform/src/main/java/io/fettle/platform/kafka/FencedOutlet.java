package io.fettle.platform.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends in Kafka transactions. From the moment that it opens, the broker takes nothing more from any earlier one of its id. */
final class FencedOutlet implements Outlet {
    private final Producer<String, String> producer;

    FencedOutlet(Properties settings) {
        producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
        try {
            producer.initTransactions();
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    @Override
    public void deliver(List<Letter> letters) {
        producer.beginTransaction();
        for (Letter letter : letters) {
            Future<RecordMetadata> sending =
                    producer.send(KafkaCluster.structured(letter.topic(), letter.key(), letter.cloudEvent()));
            if (sending.isDone()) {
                KafkaCluster.result(sending);
            }
        }
        producer.commitTransaction();
    }

    /** The next outlet aborts what this one leaves open. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
