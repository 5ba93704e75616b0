package io.fettle.model.policy;

import io.fettle.model.Require;
import org.jspecify.annotations.Nullable;

/**
 * One piece of planned work.
 *
 * @param after usage from now, never negative
 * @param overdueBy usage since the work fell due; 0 unless it is overdue
 * @param effectiveness for a PM whose effectiveness the policy chooses
 * @param beforeMission for a PM between missions, the index of the one after it
 * @param service the name of the level of service, where a workshop sells levels
 */
public record Action(
        ActionKind kind,
        double after,
        double overdueBy,
        @Nullable Double effectiveness,
        @Nullable Integer beforeMission,
        @Nullable String service) {
    /** The most that any plan lists. */
    static final int MOST = 2500;

    public Action {
        Require.between("after", after, 0, Double.MAX_VALUE);
        Require.between("overdueBy", overdueBy, 0, Double.MAX_VALUE);
    }

    /** Work that is {@code offset} of usage away, which is negative once it is overdue. */
    public static Action at(ActionKind kind, double offset) {
        return new Action(kind, Math.max(0, offset), Math.max(0, -offset), null, null, null);
    }

    public static Action pmAt(double offset) {
        return at(ActionKind.PM, offset);
    }

    /** Whether it is a PM that removes no wear, and so restarts no limit. */
    public boolean doesNothing() {
        return effectiveness != null && effectiveness == 0;
    }

    public double offset() {
        return after - overdueBy;
    }

    public Action movedTo(double offset, @Nullable Integer mission) {
        return new Action(kind, Math.max(0, offset), Math.max(0, -offset), effectiveness, mission, service);
    }
}
