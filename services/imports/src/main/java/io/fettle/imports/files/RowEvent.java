package io.fettle.imports.files;

import io.fettle.common.json.Json;
import io.fettle.common.text.Digest;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.imports.table.FileDate;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event that a row tells of, before it has its id.
 *
 * @param when absent for what the file does not date, which counts from the time of its import
 */
public record RowEvent(
        String assetId,
        AssetDirectory.ClassFacts assetClass,
        @Nullable FileDate when,
        Instant time,
        EventData data) {
    private static final int ID_BYTES = 16;

    RowEvent saying(EventData other) {
        return new RowEvent(assetId, assetClass, when, time, other);
    }

    /** Stored histories depend on this staying as it is: another digest would import old files a second time. */
    String digest() {
        String content = Json.write(List.of(
                assetId,
                when == null ? "" : when.canonical(),
                EventType.of(data).cloudEventType(),
                data));
        return HexFormat.of().formatHex(Digest.of(content), 0, ID_BYTES);
    }

    public ZoneId zone() {
        return assetClass.zone();
    }
}
