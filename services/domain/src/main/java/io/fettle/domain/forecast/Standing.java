package io.fettle.domain.forecast;

/** How much of an asset's future its forecast can tell. */
public enum Standing {
    WHOLE,
    /** Its class has no lifetime, so there are no failures in it. */
    NO_LIFETIME,
    /** Its meter is silent or its usage a day is not known, so there are only its bookings and what is due by date. */
    NO_USAGE,
    /** It has no plan, or its figures cannot be computed. */
    NONE,
    RETIRED
}
