package io.fettle.domain.event;

import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka record that was refused. Its key, headers and value are in base64.
 *
 * @param size the length of the whole value, in bytes
 * @param truncated whether this document holds only the start of the value
 */
public record Rejection(
        UUID id,
        Instant rejectedAt,
        String reason,
        @Nullable String assetId,
        int partition,
        long offset,
        @Nullable String key,
        List<Header> headers,
        String value,
        int size,
        boolean truncated) {
    public static final String EVENT_TYPE = "fettle.event.rejected";

    public record Header(String name, String value) {}

    /** This rejection with at most {@code most} bytes of the record's value. */
    public Rejection showing(byte[] bytes, int most) {
        String shown = Base64.getEncoder().encodeToString(Arrays.copyOf(bytes, Math.min(most, bytes.length)));
        return new Rejection(
                id, rejectedAt, reason, assetId, partition, offset, key, headers, shown, size, size > most);
    }
}
