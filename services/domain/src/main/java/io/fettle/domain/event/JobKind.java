package io.fettle.domain.event;

import io.fettle.model.policy.ActionKind;

/** The kinds of work that a workshop does. */
public enum JobKind {
    PM,
    REPLACEMENT,
    REPAIR;

    public static JobKind of(ActionKind action) {
        return action == ActionKind.PM ? PM : REPLACEMENT;
    }
}
