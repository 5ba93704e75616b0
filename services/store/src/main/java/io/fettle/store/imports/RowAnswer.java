package io.fettle.store.imports;

import io.fettle.domain.event.EventData;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What earlier imports had of the rows in a {@link RowQuestion}.
 *
 * @param layoutKnown whether any of them had the same headers
 */
public record RowAnswer(List<Known> known, List<Stored> near, List<Past> assets, boolean layoutKnown) {
    public static final RowAnswer NONE = new RowAnswer(List.of(), List.of(), List.of(), false);

    /**
     * A row that stands.
     *
     * @param id as it was asked for
     * @param item the one that it has now
     */
    public record Known(
            String id,
            RowId.Version version,
            @Nullable String order,
            @Nullable String item) {}

    /** The file that a stored row came from, beside the one that asks. */
    public enum Origin {
        /** The last that was imported with these headers. */
        LAST_ALIKE,
        ALIKE,
        /** Its headers were not kept. */
        UNKNOWN,
        OTHER,
        /** A registration that is all that an undone import has left. */
        UNDONE
    }

    /**
     * @param edited whether it has been retracted or corrected since, and not by a file
     * @param failure what orders know it by, if it is one
     */
    public record Stored(
            RowId.Version version,
            String assetId,
            Instant time,
            RowGist gist,
            @Nullable String item,
            @Nullable String order,
            Origin origin,
            boolean edited,
            EventData.@Nullable FailureKey failure) {}

    /**
     * @param newest the time of its latest event that stands
     * @param registrations the imported ones
     */
    public record Past(String assetId, Instant newest, List<Stored> registrations) {}
}
