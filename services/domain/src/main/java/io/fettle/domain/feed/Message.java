package io.fettle.domain.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.util.Arrays;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What a webhook, a Kafka topic or an MQTT broker delivered. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Message(
        byte[] body, @Nullable String topic, @Nullable String key) {
    public static final int LARGEST = 1 << 20;

    private static final int LONGEST_LABEL = 1000;

    /** Of a body that is too large, only enough is kept to show that it is. */
    public Message {
        body = body.length > LARGEST ? Arrays.copyOf(body, LARGEST + 1) : body;
        topic = storable(topic);
        key = storable(key);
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
