package io.fettle.domain.order;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where and when a job is to be done.
 *
 * @param bay from 1; absent in a depot with no limit
 * @param obstacle why it has no time, or what is wrong with the one that it has
 * @param van from 1. Its slot holds the drive there and back
 * @param fieldService true where a van or a vendor goes to the asset's mission
 */
public record Slot(
        @Nullable Integer bay,
        @Nullable Instant scheduledStart,
        @Nullable Instant scheduledEnd,
        @Nullable Obstacle obstacle,
        @Nullable Integer van,
        @Nullable Boolean fieldService) {
    public static final Slot NONE = new Slot(null, null, null, null);

    public Slot(
            @Nullable Integer bay,
            @Nullable Instant scheduledStart,
            @Nullable Instant scheduledEnd,
            @Nullable Obstacle obstacle) {
        this(bay, scheduledStart, scheduledEnd, obstacle, null, null);
    }

    public boolean isInField() {
        return Boolean.TRUE.equals(fieldService);
    }

    public Slot despite(@Nullable Obstacle other) {
        return new Slot(bay, scheduledStart, scheduledEnd, other, van, fieldService);
    }
}
