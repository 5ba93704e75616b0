package io.fettle.domain.plan;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.time.Days;
import io.fettle.model.policy.ActionKind;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A piece of work in a live plan.
 *
 * @param after usage from now; like {@code dueUsage}, absent for a rule that is only in months
 * @param beforeMission the index, among the missions ahead, of the one that a lease's PM comes before
 * @param provisional whether it lies past the last booking, and so has no date
 */
public record PlannedAction(
        ActionKind kind,
        @Nullable Double after,
        @JsonUnwrapped Due due,
        SetBy setBy,
        @Nullable Integer beforeMission,
        boolean provisional) {

    /** What decides when the work is due. */
    public enum SetBy {
        POLICY,
        POLICY_MONTHS,
        LIMIT,
        LIMIT_MONTHS,
        MAJOR_FAILURE,
        /** A limit on another meter. */
        LIMIT_METER,
        /** Its last try was failed, as an inspection can be. */
        FAILED_JOB,
        /** It has moved, to share a stop with other work. */
        VISIT;

        /** Whether it gives a date, and no usage of the clock's own. */
        public boolean isDate() {
            return this == POLICY_MONTHS || this == LIMIT_MONTHS || this == LIMIT_METER || this == FAILED_JOB;
        }
    }

    public @Nullable Double dueUsage() {
        return due.dueUsage();
    }

    public @Nullable Instant dueAt() {
        return due.dueAt();
    }

    public boolean overdue() {
        return due.overdue();
    }

    /** Whether it is done between missions, on a date that they fix. */
    public boolean preparesMission() {
        return dueAt() != null && (beforeMission != null || due.beforeMissionId() != null);
    }

    /** Whether the asset stands between missions with none booked, and needs this before its next. */
    public boolean awaitsBooking() {
        return beforeMission != null && beforeMission == 0 && due.beforeMissionId() == null;
    }

    /** Whether the work is overdue, or due within that many days. */
    public boolean dueWithin(double days, Instant now) {
        Instant dueAt = dueAt();
        return overdue() || (dueAt != null && !dueAt.isAfter(Days.after(now, days)));
    }

    PlannedAction seenFrom(double usage) {
        return new PlannedAction(
                kind,
                Optional.ofNullable(dueUsage())
                        .map(at -> Math.max(0, at - usage))
                        .orElse(null),
                due,
                setBy,
                beforeMission,
                provisional);
    }
}
