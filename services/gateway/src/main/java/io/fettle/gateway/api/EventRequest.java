package io.fettle.gateway.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.Problem;
import io.fettle.gateway.load.Turn;
import io.fettle.model.InvalidField;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads the events of one request, in any of the three modes of the CloudEvents HTTP binding. All, or none. */
final class EventRequest {
    static final int LARGEST_BATCH = 10_000;

    /** A tree takes up to 90 bytes for each value, however short its text. So its size is bounded, and the trees at a time. */
    private static final int MOST_VALUES = 1_000_000;

    private static final Semaphore PARSING = new Semaphore(3, true);

    /** With "none", a sender says that its ce- headers are not percent-encoded, whatever they look like. */
    private static final String ENCODING = "Fettle-Encoding";

    private EventRequest() {}

    static List<Event> read(HttpHeaders headers, InputStream body, Instant now) {
        String contentType = headers.getHeaderString(HttpHeaders.CONTENT_TYPE);
        return switch (CloudEvents.Mode.of(contentType)) {
            case BATCHED -> batch(Body.bytes(body, Body.LARGEST_BATCH), now);
            case STRUCTURED -> {
                byte[] json = Body.bytes(body, Body.LARGEST_DOCUMENT);
                yield inTurn(
                        () -> List.of(CloudEvents.structured(Json.parse(json)).notAheadOf(now)));
            }
            case BINARY -> {
                if (headers.getHeaderString("ce-specversion") == null) {
                    throw new InvalidField(
                            "content-type",
                            "must be " + CloudEvents.STRUCTURED + " for one event or " + CloudEvents.BATCH
                                    + " for a list, unless ce-specversion and the other ce- headers carry the attributes");
                }
                byte[] data = Body.bytes(body, Body.LARGEST_DOCUMENT);
                yield inTurn(() -> List.of(CloudEvents.binary(name -> attribute(headers, name), contentType, data)
                        .notAheadOf(now)));
            }
        };
    }

    private static List<Event> inTurn(Supplier<List<Event>> parsing) {
        Turn.take(PARSING, "Too many events are being read. Send these again shortly.");
        try {
            return parsing.get();
        } finally {
            PARSING.release();
        }
    }

    private static List<Event> batch(byte[] json, Instant now) {
        if (json.length > MOST_VALUES && values(json) > MOST_VALUES) {
            throw Problem.of(413, "A batch has at most " + Figures.count(MOST_VALUES, "JSON value") + ".")
                    .exception();
        }
        return inTurn(() -> batch(Json.parse(json), now));
    }

    /** Each value but the outermost follows a comma or an opening bracket. */
    static int values(byte[] json) {
        // Jackson also reads UTF-16 and UTF-32, in which a quote's byte may be part of another character. They are
        // overcounted.
        boolean wide = IntStream.range(0, Math.min(4, json.length)).anyMatch(i -> json[i] == 0);
        int values = 0;
        boolean quoted = false;
        boolean escaped = false;
        for (byte next : json) {
            if (!quoted && (next == ',' || next == '[' || next == '{')) {
                values++;
            }
            quoted ^= next == '"' && !escaped && !wide;
            escaped = next == '\\' && !escaped;
        }
        return values;
    }

    private static List<Event> batch(JsonNode json, Instant now) {
        if (!json.isArray()) {
            throw new InvalidField("", "a batch must be a JSON list of events");
        }
        if (json.size() > LARGEST_BATCH) {
            throw Problem.of(413, "A batch has at most " + Figures.count(LARGEST_BATCH, "event") + ".")
                    .exception();
        }
        List<Event> events = new ArrayList<>(json.size());
        for (JsonNode event : json) {
            try {
                events.add(CloudEvents.structured(event).notAheadOf(now));
            } catch (InvalidField invalid) {
                throw Problem.of(400, invalid).at(events.size()).exception();
            }
        }
        return events;
    }

    private static Optional<String> attribute(HttpHeaders headers, String name) {
        String encoding = headers.getHeaderString(ENCODING);
        if (encoding != null && !encoding.equalsIgnoreCase("none")) {
            throw new InvalidField(ENCODING, "must be none, or be left out");
        }
        return Optional.ofNullable(headers.getHeaderString("ce-" + name))
                .map(value ->
                        encoding == null ? AttributeHeader.decoded(name, value) : AttributeHeader.verbatim(value));
    }
}
