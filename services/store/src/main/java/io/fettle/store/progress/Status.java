package io.fettle.store.progress;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far Fettle has come with what it had accepted at the {@code mark}.
 *
 * @param unreadEvents events on Kafka that the tracker has not stored yet
 * @param waitingAssets assets whose events wait for a registration or a class
 * @param heldAssets assets whose orders an import holds back
 */
public record Status(
        boolean settled,
        String mark,
        long unreadEvents,
        List<Lag> stages,
        Refits refits,
        Schedules schedules,
        long waitingAssets,
        long heldAssets,
        long lostEvents,
        List<Warnings.SetAside> setAside) {
    /**
     * Refits follow on their own, and {@code settled} waits only for those after an edit, an import or a first failure.
     *
     * @param pending classes with news that no refit has seen
     * @param failed classes whose last refit failed
     */
    public record Refits(long pending, @Nullable Instant oldest, long failed, long awaitingApproval) {}

    /**
     * Schedules follow on their own too.
     *
     * @param pending depots with news that no schedule has seen
     */
    public record Schedules(long pending, @Nullable Instant oldest) {}
}
