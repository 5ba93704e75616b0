package io.fettle.model.policy;

import io.fettle.model.Require;

/**
 * One piece of planned work.
 *
 * @param after usage from now, never negative
 * @param overdueBy usage since the work fell due; 0 unless it is overdue
 */
public record Action(ActionKind kind, double after, double overdueBy) {
    public Action {
        Require.between("after", after, 0, Double.MAX_VALUE);
        Require.between("overdueBy", overdueBy, 0, Double.MAX_VALUE);
    }

    /** A PM that is {@code offset} of usage away, which is negative once it is overdue. */
    public static Action pmAt(double offset) {
        return new Action(ActionKind.PM, Math.max(0, offset), Math.max(0, -offset));
    }

    public double offset() {
        return after - overdueBy;
    }
}
