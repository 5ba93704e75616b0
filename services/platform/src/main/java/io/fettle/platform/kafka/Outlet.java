package io.fettle.platform.kafka;

import java.util.List;

/** The way from the outbox to Kafka. After a failure, close it and open another. */
public interface Outlet extends AutoCloseable {
    record Letter(String topic, String key, String cloudEvent) {}

    /** Returns once Kafka has them all, in order. */
    void deliver(List<Letter> letters);

    @Override
    default void close() {}
}
