package io.fettle.gateway.assets;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.gateway.http.PageForm;
import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.worker.WorkBudget;
import io.fettle.store.history.EventHistory;
import io.fettle.store.history.EventTopic;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.codec.digest.DigestUtils;

/** Records what a person has entered, and waits until it counts, so that the next page shows it. */
@Singleton
public class TypedEvents {
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration POLL = Duration.ofMillis(25);

    /** What is said of an asset. */
    public record Fact(String assetId, Instant time, EventData data) {}

    private final Database database;
    private final KafkaCluster kafka;

    TypedEvents(Database database, KafkaCluster kafka) {
        this.database = database;
        this.kafka = kafka;
    }

    /** The same for a form that is sent twice, since it is made of the form's nonce and what was typed. */
    public static String idOf(String about, PageForm form) {
        return DigestUtils.sha256Hex(about + "\n" + form.name() + form.asSent()).substring(0, 32);
    }

    public boolean has(String source, String id) {
        return database.transaction(sql -> new EventHistory(sql).has(source, id));
    }

    /** The first fact takes the id, and the others continue it. Answers whether the tracker took them all in time. */
    public boolean record(String source, String id, List<Fact> facts) {
        List<Event> events = new ArrayList<>();
        facts.forEach(it -> events.add(new Event(
                source, events.isEmpty() ? id : id + "/" + events.size(), it.assetId(), it.time(), it.data())));
        return record(events);
    }

    /** Answers whether the tracker took them all in time. */
    public boolean record(List<Event> events) {
        EventTopic.publish(kafka, events);
        var patience = new WorkBudget(PATIENCE);
        while (!database.transaction(sql -> new EventHistory(sql).areTracked(events))) {
            if (patience.isSpent()) {
                return false;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        return true;
    }
}
