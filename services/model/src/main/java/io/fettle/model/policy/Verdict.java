package io.fettle.model.policy;

/** What kind of answer a policy gave. */
public enum Verdict {
    OPTIMAL,
    NO_PM_PAYS,
    INFEASIBLE,
    /** A rule, and no optimum, sets the actions. */
    FIXED
}
