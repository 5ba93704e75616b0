package io.fettle.gateway.access;

import static io.fettle.domain.access.UserRole.FEED;
import static io.fettle.domain.access.UserRole.LESSEE;
import static io.fettle.domain.access.UserRole.PLANNER;
import static io.fettle.domain.access.UserRole.VIEWER;

import io.fettle.domain.access.UserRole;

/** What a route needs of its caller. */
public enum Right {
    /** Nothing: the route checks a secret of its own, or shows no data. */
    PUBLIC,
    /** To be somebody who uses pages. */
    OWN_ACCOUNT,
    /** A lessee's view of the assets that it has on lease. */
    OWN_LEASES,
    SEND_EVENTS,
    /** To send at least readings, failures and jobs. */
    RECORD,
    /** To read assets and orders, which show no plan's costs. */
    READ_WORK,
    /** To start, tick, complete and amend jobs. */
    WORK,
    READ,
    PLAN,
    ADMINISTER;

    public boolean isHeldBy(UserRole role) {
        return switch (this) {
            case PUBLIC -> true;
            case OWN_ACCOUNT -> role != FEED;
            case OWN_LEASES -> role == LESSEE;
            case SEND_EVENTS -> role == FEED || PLAN.isHeldBy(role);
            case RECORD -> role == UserRole.MECHANIC || SEND_EVENTS.isHeldBy(role);
            case READ_WORK -> role == UserRole.MECHANIC || READ.isHeldBy(role);
            case WORK -> role == UserRole.MECHANIC || PLAN.isHeldBy(role);
            case READ -> role == VIEWER || PLAN.isHeldBy(role);
            case PLAN -> role == PLANNER || ADMINISTER.isHeldBy(role);
            case ADMINISTER -> role == UserRole.ADMIN;
        };
    }
}
