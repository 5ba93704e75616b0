package io.fettle.model.policy;

/** The work that a plan can ask for. */
public enum ActionKind {
    PM,
    REPLACEMENT
}
