package io.fettle.domain.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * CloudEvents 1.0 in the JSON format, for HTTP and Kafka alike. The Java SDK has no batch mode and its errors do not
 * name the field, so it serves as the independent client in the tests instead.
 */
public final class CloudEvents {
    public static final String STRUCTURED = "application/cloudevents+json";
    public static final String BATCH = "application/cloudevents-batch+json";

    private static final List<String> ATTRIBUTES = List.of("specversion", "id", "source", "type", "subject", "time");

    private record Context(
            String specversion,
            String id,
            String source,
            String type,
            String subject,
            Instant time,
            @Nullable String datacontenttype) {}

    private record Envelope(
            String specversion,
            String id,
            String source,
            String type,
            String subject,
            Instant time,
            String datacontenttype,
            Object data) {}

    public enum Mode {
        STRUCTURED,
        BATCHED,
        BINARY;

        public static Mode of(@Nullable String contentType) {
            String media = mediaType(contentType);
            if (!media.startsWith("application/cloudevents")) {
                return BINARY;
            }
            if (!media.endsWith("+json")) {
                throw new InvalidField("content-type", "names an event format other than JSON: " + Text.quoted(media));
            }
            return media.startsWith("application/cloudevents-batch") ? BATCHED : STRUCTURED;
        }
    }

    private CloudEvents() {}

    /** Extension attributes are allowed, and not kept. */
    public static Event structured(JsonNode json) {
        Context context = Json.readOwn(json, Context.class);
        JsonNode encoded = json.path("data_base64");
        if (!encoded.isTextual()) {
            return event(context, () -> json.path("data"));
        }
        if (json.hasNonNull("data")) {
            throw new InvalidField("data_base64", "must not stand beside data");
        }
        byte[] decoded;
        try {
            decoded = Base64.getDecoder().decode(encoded.textValue());
        } catch (IllegalArgumentException unreadable) {
            throw new InvalidField("data_base64", "must be base64");
        }
        return event(context, () -> Json.parse(decoded));
    }

    /** @param attribute the decoded header that carries the attribute of that name */
    public static Event binary(
            Function<String, Optional<String>> attribute, @Nullable String contentType, byte[] data) {
        ObjectNode attributes = Json.object().put("datacontenttype", contentType);
        ATTRIBUTES.forEach(name -> attribute.apply(name).ifPresent(value -> attributes.put(name, value)));
        Context context = Json.readOwn(attributes, Context.class);
        return event(context, () -> Json.parse(data));
    }

    public static String write(Event event) {
        return write(
                event.source(), event.id(), event.type().cloudEventType(), event.assetId(), event.time(), event.data());
    }

    public static String write(String source, String id, String type, String subject, Instant time, Object data) {
        return Json.write(new Envelope("1.0", id, source, type, subject, time, "application/json", data));
    }

    private static Event event(Context context, Supplier<JsonNode> payload) {
        if (!context.specversion().equals("1.0")) {
            throw new InvalidField("specversion", "must be \"1.0\"");
        }
        EventType type = EventType.named(context.type());
        String media = mediaType(context.datacontenttype());
        if (!media.isEmpty() && !media.endsWith("/json") && !media.endsWith("+json")) {
            throw new InvalidField("datacontenttype", "must be application/json, but is " + Text.quoted(media));
        }
        EventData data;
        try {
            JsonNode json = payload.get();
            data = Json.read(json.isMissingNode() || json.isNull() ? Json.object() : json, type.dataType());
        } catch (InvalidField invalid) {
            throw invalid.within("data");
        }
        return new Event(context.source(), context.id(), context.subject(), context.time(), data);
    }

    private static String mediaType(@Nullable String contentType) {
        return contentType == null ? "" : contentType.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    }
}
