package io.fettle.model.forecast;

import io.fettle.model.policy.ActionKind;
import java.util.List;

/** What a {@link Tally} holds for each month. Each adds up over the assets of a class. Stored tallies rely on this order. */
public enum Figure {
    PM,
    REPAIR,
    /** With the replacement that it forces. */
    MAJOR_FAILURE,
    REPLACEMENT,
    UPKEEP,
    FAILURES,
    /** The part of the cost that no luck would avoid. */
    CERTAIN,
    /** Of the month's cost, if the class's law is right. */
    VARIANCE,
    /** What the month adds to the variance of the total so far. */
    ADDED_VARIANCE,
    /** How the cost moves with one standard error of the fit, in each direction in which that can err. */
    FIRST_SHIFT,
    SECOND_SHIFT,
    THIRD_SHIFT,
    /** What the month adds to the variance of its calendar year so far. */
    YEAR_VARIANCE,
    /** What the baseline's planned work would cost more than the plan's. */
    SAVED_ON_JOBS,
    /** The same for failures and upkeep. */
    SAVED_ON_RUNNING,
    /** The usage over which plan and baseline were compared. It is 0 where they were not. */
    COMPARED_USAGE,
    /** How many PMs are done. */
    SERVICED,
    /** How many units are replaced, as planned or after a major failure. */
    REPLACED,
    /** The sum of the squares of the major failures' costs, which tells their size. */
    MAJOR_SQUARES,
    FOURTH_SHIFT,
    /** How the cost of jobs moves when they are planned again, under a law that is one standard error away. */
    REFIT_SHIFT;

    static final List<Figure> COSTS = List.of(PM, REPAIR, MAJOR_FAILURE, REPLACEMENT, UPKEEP);
    static final List<Figure> SHIFTS = List.of(FIRST_SHIFT, SECOND_SHIFT, THIRD_SHIFT, FOURTH_SHIFT);

    static Figure counting(ActionKind kind) {
        return kind == ActionKind.PM ? SERVICED : REPLACED;
    }

    static Figure of(ActionKind kind) {
        return kind == ActionKind.PM ? PM : REPLACEMENT;
    }
}
