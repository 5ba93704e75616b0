package io.fettle.store.progress;

import io.fettle.common.json.Opaque;
import io.fettle.common.text.Text;
import io.fettle.domain.event.Event;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.kafka.Topic;
import java.time.Instant;
import java.util.List;

/**
 * A moment in Fettle's input: the end of every partition of {@code fettle.events}, and the database's time.
 *
 * @param early whether a completed order's event had yet to reach the topic, so that no progress can settle this mark
 */
public record InputMark(Instant at, String topicId, List<Long> offsets, boolean early) {
    public InputMark {
        Event.requireCredible("at", at);
        Text.requireId("topicId", topicId);
    }

    public static InputMark now(Database database, KafkaCluster kafka) {
        // In this order: an event that has left the outbox lies before the offsets that are read after that.
        boolean early = database.transaction(
                sql -> sql.exists("select from outbox where topic = ? and parked is null", Topic.EVENTS.topicName()));
        KafkaCluster.EventsTopic topic = kafka.eventsTopic();
        List<Long> offsets = kafka.endOffsets(topic);
        return new InputMark(database.transaction(Sql::startedAt), topic.id(), offsets, early);
    }

    public static InputMark decode(String text) {
        return Opaque.decode("mark", text, InputMark.class);
    }

    public String encode() {
        return Opaque.encode(this);
    }
}
