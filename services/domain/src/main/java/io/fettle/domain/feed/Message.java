package io.fettle.domain.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.util.Arrays;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What a webhook, a Kafka topic or an MQTT broker delivered. */
public final class Message {
    public static final int LARGEST = 1 << 20;

    private static final int LONGEST_LABEL = 1000;

    private final byte[] body;
    private final @Nullable String topic;
    private final @Nullable String key;

    /** Of a body that is too large, only enough is kept to show that it is. */
    public Message(byte[] body, @Nullable String topic, @Nullable String key) {
        this.body = body.length > LARGEST ? Arrays.copyOf(body, LARGEST + 1) : body;
        this.topic = storable(topic);
        this.key = storable(key);
    }

    public byte[] body() {
        return body;
    }

    public @Nullable String topic() {
        return topic;
    }

    public @Nullable String key() {
        return key;
    }

    public JsonNode json() {
        if (body.length > LARGEST) {
            throw new InvalidField("", "the message is larger than " + (LARGEST >> 20) + " MiB");
        }
        JsonNode json = Json.parse(body);
        if (!json.isContainerNode()) {
            throw new InvalidField("", "the message must be a JSON object or list");
        }
        return json;
    }

    private static @Nullable String storable(@Nullable String text) {
        return text == null ? null : Text.printable(StringUtils.left(text, LONGEST_LABEL));
    }
}
