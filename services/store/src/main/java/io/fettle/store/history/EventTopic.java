package io.fettle.store.history;

import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.platform.kafka.Kafka;
import io.fettle.platform.kafka.Outlet;
import io.fettle.platform.kafka.Topic;
import java.util.List;

/** The way into a history, for whoever is not the tracker. */
public final class EventTopic {
    private EventTopic() {}

    /** Returns once Kafka has acknowledged every event. */
    public static void publish(Kafka kafka, List<Event> events) {
        kafka.deliver(events.stream()
                .map(it -> new Outlet.Letter(Topic.EVENTS.topicName(), it.assetId(), CloudEvents.write(it)))
                .toList());
    }
}
