package io.fettle.app.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventType;
import java.time.Instant;
import java.util.UUID;

/** JSON for tests, written with single quotes. */
public final class Documents {
    public static final String PUMP =
            "{'usageUnit': 'hours', 'currency': 'EUR', 'usagePerDay': 10, 'policy': {'type': 'periodic'},"
                    + " 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1000}, 'costs': {'repair': 2500, 'pm': 400},"
                    + " 'learning': {'fit': false, 'risk': false}}";

    /** 1000 · √(400 / 2500). */
    public static final double PUMP_INTERVAL = 400;

    private Documents() {}

    public static ObjectNode json(String text) {
        return (ObjectNode) Json.parse(text.replace('\'', '"').getBytes(UTF_8));
    }

    /** The pump class, with the given fields changed. */
    public static ObjectNode pump(String changes) {
        return json(PUMP).setAll(json("{" + changes + "}"));
    }

    public static Event event(String assetId, Instant time, String type, String data) {
        return new Event(
                "/test",
                UUID.randomUUID().toString(),
                assetId,
                time,
                Json.read(
                        json("{" + data + "}"),
                        EventType.named("fettle." + type).dataType()));
    }

    public static Event retraction(Event mistake, Instant time) {
        return event(mistake.assetId(), time, "event.retracted", "'source': '/test', 'id': '" + mistake.id() + "'");
    }
}
