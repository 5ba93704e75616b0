package io.fettle.store.history;

import io.fettle.common.list.Parts;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.kafka.Outlet;
import io.fettle.platform.kafka.Topic;
import java.util.List;

/** The way into a history, for whoever is not the tracker. */
public final class EventTopic {
    private static final int EVENTS_AT_ONCE = 10_000;

    private EventTopic() {}

    /** Returns once Kafka has acknowledged every event. */
    public static void publish(KafkaCluster kafka, List<Event> events) {
        Parts.of(events, EVENTS_AT_ONCE)
                .forEach(some -> kafka.deliver(some.stream()
                        .map(it -> new Outlet.Letter(Topic.EVENTS.topicName(), it.assetId(), CloudEvents.write(it)))
                        .toList()));
    }
}
