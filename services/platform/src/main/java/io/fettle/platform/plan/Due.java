package io.fettle.platform.plan;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When and how a piece of work is to be done: what a plan's action and its work order have in common.
 *
 * @param dueUsage where it falls due on the asset's usage scale, or fell due if it is overdue
 * @param dueMeter the same point on the present meter
 * @param dueAt absent where no date can be told
 * @param onSite whether it falls inside a mission, by a limit or for that mission's sake
 * @param service the level of service, where a workshop sells levels
 */
public record Due(
        @Nullable Double dueUsage,
        @Nullable Double dueMeter,
        @Nullable Instant dueAt,
        boolean overdue,
        boolean onSite,
        @Nullable String beforeMissionId,
        @Nullable Double effectiveness,
        @Nullable String service) {
    public Due at(@Nullable Instant other) {
        return new Due(dueUsage, dueMeter, other, overdue, onSite, beforeMissionId, effectiveness, service);
    }
}
