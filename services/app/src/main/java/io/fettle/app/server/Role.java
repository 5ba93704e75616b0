package io.fettle.app.server;

/** The services that a process can run. */
public enum Role {
    GATEWAY,
    TRACKER,
    PLANNER,
    DISPATCHER;

    public boolean usesSecrets() {
        return this == GATEWAY || this == DISPATCHER;
    }
}
