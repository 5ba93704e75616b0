package io.fettle.domain.order;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Who made an order's revision, when and why.
 *
 * @param changedBy the account, or {@link #FETTLE}
 * @param onBehalfOf the person whom a shared account named
 */
public record Stamp(
        Change change,
        Instant changedAt,
        String changedBy,
        @Nullable String onBehalfOf,
        String note) {
    public static final String FETTLE = "fettle";

    public enum Change {
        RAISED,
        REVISED,
        SCHEDULED,
        STARTED,
        COMPLETED,
        DEFERRED,
        PINNED,
        RELEASED,
        CANCELLED,
        EDITED,
        AMENDED,
        REOPENED
    }

    public static Stamp own(Change change, String note, Instant now) {
        return new Stamp(change, now, FETTLE, null, note);
    }
}
