package io.fettle.platform.plan;

import io.fettle.model.policy.ActionKind;
import io.fettle.platform.time.Days;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A piece of work in a live plan.
 *
 * @param after usage from now; like {@code dueUsage}, absent for a rule that is only in months
 * @param dueUsage where it falls due on the asset's usage scale, or fell due if it is overdue
 * @param dueMeter the same point on the present meter
 * @param dueAt absent where no date can be told
 * @param onSite whether a limit makes it fall inside a mission
 */
public record PlannedAction(
        ActionKind kind,
        @Nullable Double after,
        @Nullable Double dueUsage,
        @Nullable Double dueMeter,
        @Nullable Instant dueAt,
        boolean overdue,
        SetBy setBy,
        boolean onSite) {

    /** What decides when the work is due. */
    public enum SetBy {
        POLICY,
        POLICY_MONTHS,
        LIMIT,
        LIMIT_MONTHS,
        MAJOR_FAILURE
    }

    /** Whether the work is overdue, or due within that many days. */
    public boolean dueWithin(double days, Instant now) {
        return overdue || (dueAt != null && !dueAt.isAfter(Days.after(now, days)));
    }

    PlannedAction seenFrom(double usage) {
        Double left = dueUsage == null ? null : Double.valueOf(Math.max(0, dueUsage - usage));
        return new PlannedAction(kind, left, dueUsage, dueMeter, dueAt, overdue, setBy, onSite);
    }
}
