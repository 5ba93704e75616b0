package io.fettle.store.review;

import io.fettle.domain.review.Review;
import org.jspecify.annotations.Nullable;

/**
 * Where a class's review stands.
 *
 * @param progress from 0 to 1, while one is being made
 * @param problem why the last one could not be made
 * @param review the last one that was finished
 */
public record ReviewState(
        Status status,
        @Nullable Double progress,
        @Nullable String problem,
        @Nullable Review review) {
    public enum Status {
        NONE,
        RUNNING,
        DONE,
        FAILED
    }
}
