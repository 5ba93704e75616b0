package io.fettle.store.outbox;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.alert.Alert;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.Rejection;
import io.fettle.domain.forecast.AssetForecast;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.Topic;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.Stage;
import java.time.Instant;
import java.util.Iterator;

/** Events to publish, stored in the transaction that makes them true. */
public final class Outbox {

    /**
     * @param since when the oldest input behind it arrived
     * @param bulk whether it waits behind live messages
     */
    public record Message(Topic topic, String key, String payload, Instant since, boolean bulk) {

        public Message(Topic topic, String key, String payload, Instant since) {
            this(topic, key, payload, since, false);
        }

        public Message in(Lane lane) {
            return new Message(topic, key, payload, since, lane.isBulk());
        }
    }

    private Outbox() {}

    public static Message message(Plan plan, Instant since) {
        String id = "plan/" + plan.assetId() + "/" + plan.revision();
        return message(Topic.PLANS, plan.assetId(), id, Plan.EVENT_TYPE, plan.plannedAt(), plan, since);
    }

    public static Message message(AssetForecast forecast, Instant since) {
        String key = forecast.assetId();
        String id = "forecast/" + key + "/" + forecast.revision();
        return message(Topic.FORECASTS, key, id, AssetForecast.EVENT_TYPE, forecast.forecastAt(), forecast, since);
    }

    public static Message message(WorkOrder order, Instant since) {
        String id = "work-order/" + order.id() + "/" + order.revision();
        Instant time = order.stamp().changedAt();
        return message(Topic.WORK_ORDERS, order.assetId(), id, order.eventType(), time, order, since);
    }

    public static Message message(Alert alert, Instant since) {
        return message(
                Topic.ALERTS,
                alert.matter().subject(),
                "alert/" + alert.id(),
                Alert.EVENT_TYPE,
                alert.raisedAt(),
                alert,
                since);
    }

    public static Message message(Event event, Instant since) {
        return new Message(Topic.EVENTS, event.assetId(), CloudEvents.write(event), since);
    }

    /** A record that names no asset is keyed by the id of its rejection. */
    public static Message message(Rejection rejection, Instant since) {
        String key = requireNonNullElse(rejection.assetId(), rejection.id().toString());
        String id = "rejection/" + rejection.id();
        return message(Topic.REJECTIONS, key, id, Rejection.EVENT_TYPE, rejection.rejectedAt(), rejection, since);
    }

    /** Goes through the messages once, so they can be made as they are needed. */
    public static void add(Sql sql, Iterable<Message> messages) {
        Iterator<Message> each = messages.iterator();
        if (!each.hasNext()) {
            return;
        }
        new BulkStatement<Message>(
                        sql,
                        "insert into outbox (topic, key, payload, since, bulk) select * from unnest(?, ?, ?, ?::timestamptz[], ?::boolean[])",
                        message -> message.topic().topicName(),
                        Message::key,
                        Message::payload,
                        Message::since,
                        Message::bulk)
                .sendAll(() -> each);
        Stage.RELAY.wake(sql);
    }

    private static Message message(
            Topic topic, String key, String id, String type, Instant time, Record data, Instant since) {
        return new Message(topic, key, CloudEvents.write(Event.OWN_SOURCE, id, type, key, time, data), since);
    }
}
