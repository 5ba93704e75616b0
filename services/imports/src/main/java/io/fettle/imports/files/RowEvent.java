package io.fettle.imports.files;

import io.fettle.common.json.Json;
import io.fettle.common.text.Digest;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.imports.items.Finding;
import io.fettle.imports.table.FileDate;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.TableRow;
import io.fettle.store.imports.RowId;
import io.fettle.store.imports.RowItems;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event that a row tells of, before it has its id.
 *
 * @param when absent for what the file does not date, which counts from the time of its import
 * @param finding how the failure or job that the row is about got its item
 * @param written what the row itself says, where the data has more from the server
 */
public record RowEvent(
        String assetId,
        AssetDirectory.ClassFacts assetClass,
        @Nullable FileDate when,
        Instant time,
        EventData data,
        @Nullable Finding finding,
        @Nullable EventData written,
        Use use) {
    /** When it is sent. */
    enum Use {
        ALWAYS,
        /** Its row's work was not done after all. It only takes back the row that an earlier import had. */
        WITHDRAWN,
        /** Only in the place of an imported registration. */
        AS_CORRECTION,
        /** Only if nothing is known of its asset from its time on. */
        IF_LAST
    }

    private static final int ID_BYTES = 16;
    private static final int CELL_BYTES = 8;

    RowEvent(
            String assetId,
            AssetDirectory.ClassFacts assetClass,
            @Nullable FileDate when,
            Instant time,
            EventData data,
            @Nullable Finding finding) {
        this(assetId, assetClass, when, time, data, finding, null, Use.ALWAYS);
    }

    /** Anything but a failure or a job. */
    RowEvent(
            String assetId,
            AssetDirectory.ClassFacts assetClass,
            @Nullable FileDate when,
            Instant time,
            EventData data) {
        this(assetId, assetClass, when, time, data, null);
    }

    /** It keeps its id, which must not depend on what the server has at the time. */
    RowEvent completedTo(EventData whole) {
        return new RowEvent(assetId, assetClass, when, time, whole, finding, data, use);
    }

    RowEvent as(Use other) {
        return new RowEvent(assetId, assetClass, when, time, data, finding, written, other);
    }

    RowEvent saying(EventData other) {
        return new RowEvent(assetId, assetClass, when, time, other);
    }

    /** Stored histories depend on this staying as it is: another digest would import old files a second time. The item is left out, since it can be confirmed later, and so are the columns that earlier releases passed over. */
    String digest() {
        String content = Json.write(List.of(
                assetId,
                when == null ? "" : when.canonical(),
                EventType.of(data).cloudEventType(),
                Circumstances.leftOutOf(RowItems.with(written == null ? data : written, null))));
        return HexFormat.of().formatHex(Digest.of(content), 0, ID_BYTES);
    }

    /** As {@link RowId} has it; absent unless a column gave the item. */
    @Nullable
    String itemCell(TableRow row) {
        String cell = finding == null ? null : finding.cell();
        return cell == null ? null : brief(Names.folded(cell)) + "_" + brief(String.join("\0", row.texts()));
    }

    static String brief(String text) {
        return HexFormat.of().formatHex(Digest.of(text), 0, CELL_BYTES);
    }

    public ZoneId zone() {
        return assetClass.zone();
    }
}
