package io.fettle.domain.order;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where and when a job is to be done.
 *
 * @param bay from 1; absent in a depot with no limit
 * @param obstacle why it has no time, or what is wrong with the one that it has
 */
public record Slot(
        @Nullable Integer bay,
        @Nullable Instant scheduledStart,
        @Nullable Instant scheduledEnd,
        @Nullable Obstacle obstacle) {
    public static final Slot NONE = new Slot(null, null, null, null);

    public Slot despite(@Nullable Obstacle other) {
        return new Slot(bay, scheduledStart, scheduledEnd, other);
    }
}
