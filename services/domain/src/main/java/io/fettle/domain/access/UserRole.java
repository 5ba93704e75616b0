package io.fettle.domain.access;

/** What an account or a token is for. */
public enum UserRole {
    ADMIN,
    PLANNER,
    VIEWER,
    FEED,
    LESSEE,
    MECHANIC
}
