package io.fettle.domain.plan;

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
    /** For work that follows no plan. */
    public static Due on(@Nullable Instant time, boolean overdue) {
        return new Due(null, null, time, overdue, false, null, null, null);
    }

    public Due onSiteIf(boolean there) {
        return new Due(dueUsage, dueMeter, dueAt, overdue, there, beforeMissionId, effectiveness, service);
    }

    public Due overdueIf(boolean late) {
        return new Due(dueUsage, dueMeter, dueAt, late, onSite, beforeMissionId, effectiveness, service);
    }

    /** Whether the two differ at most in their usage and date. */
    public boolean isSameJobAs(Due other) {
        return equals(new Due(
                dueUsage,
                dueMeter,
                dueAt,
                other.overdue,
                other.onSite,
                other.beforeMissionId,
                other.effectiveness,
                other.service));
    }
}
