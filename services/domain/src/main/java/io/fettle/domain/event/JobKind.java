package io.fettle.domain.event;

import io.fettle.model.policy.ActionKind;

/** The kinds of work that a workshop does. */
public enum JobKind {
    PM,
    REPLACEMENT,
    REPAIR,
    /** The look at a machine that has come back from a hire. */
    CHECK,
    /** Work that mends no failure and restarts no clock. */
    OTHER;

    public boolean restartsClock() {
        return this == PM || this == REPLACEMENT;
    }

    public static JobKind of(ActionKind action) {
        return action == ActionKind.PM ? PM : REPLACEMENT;
    }
}
