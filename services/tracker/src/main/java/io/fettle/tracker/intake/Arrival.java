package io.fettle.tracker.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.Rejection;
import io.fettle.model.InvalidField;
import io.fettle.platform.kafka.RecordReader;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** A record of {@code fettle.events}. */
public record Arrival(String topicId, ConsumerRecord<byte[], byte[]> record) {
    /** With these bounds a rejection fits in a Kafka record of the default size, after base64. */
    private static final int VALUE_SHOWN = 512 << 10;

    private static final int HEADERS_SHOWN = 16;
    private static final int HEADER_BYTES_SHOWN = 2 << 10;

    /** @throws InvalidField if the record is no event of Fettle's */
    Event read(Instant now) {
        if (RecordReader.isTooLarge(record)) {
            throw new InvalidField("value", "is too large: " + RecordReader.whyTooLarge());
        }
        String contentType = header("content-type").orElse(null);
        CloudEvents.Mode mode = CloudEvents.Mode.of(contentType);
        if (mode == CloudEvents.Mode.BATCHED) {
            throw new InvalidField("content-type", "names a batch, and Kafka takes one event a record");
        }
        // Console tools set no headers at all, and what they send can only be a whole event.
        Event event = mode == CloudEvents.Mode.BINARY
                        && header("ce_specversion").or(() -> header("ce_id")).isPresent()
                ? CloudEvents.binary(name -> header("ce_" + name), contentType, value())
                : CloudEvents.structured(Json.parse(value()));
        return event.notAheadOf(now);
    }

    byte[] value() {
        return requireNonNullElse(record.value(), new byte[0]);
    }

    /** Without the value. Its id is the same however often the record is read. */
    Rejection rejection(String reason, @Nullable String assetId, Instant now) {
        UUID id = UUID.nameUUIDFromBytes(
                (topicId + "/" + record.partition() + "/" + record.offset() + "/" + record.timestamp())
                        .getBytes(UTF_8));
        List<Rejection.Header> headers = Arrays.stream(record.headers().toArray())
                .limit(HEADERS_SHOWN)
                .map(header -> new Rejection.Header(
                        Text.brief(header.key()), shown(requireNonNullElse(header.value(), new byte[0]))))
                .toList();
        String key = record.key() == null ? null : shown(record.key());
        return new Rejection(
                id,
                now,
                Text.printable(reason),
                assetId,
                record.partition(),
                record.offset(),
                key,
                headers,
                "",
                Math.max(value().length, record.serializedValueSize()),
                true);
    }

    /** The rejection as it is announced. */
    Rejection withValue(Rejection rejection) {
        return rejection.showing(value(), VALUE_SHOWN);
    }

    private Optional<String> header(String name) {
        Header header = record.headers().lastHeader(name);
        if (header == null || header.value() == null) {
            return Optional.empty();
        }
        return Optional.of(Text.utf8(name, header.value()));
    }

    private static String shown(byte[] bytes) {
        return Base64.getEncoder().encodeToString(Arrays.copyOf(bytes, Math.min(bytes.length, HEADER_BYTES_SHOWN)));
    }
}
