package io.fettle.domain.forecast;

import io.fettle.domain.plan.YearAhead;
import io.fettle.model.forecast.Tally;
import java.time.YearMonth;
import java.util.Optional;

/** How much of an asset's future its forecast can tell. */
public enum Standing {
    WHOLE,
    /** Its class has no lifetime, so there are no failures in it. */
    NO_LIFETIME,
    /** Its meter is silent or its usage a day is not known, so there are only its bookings and what is due by date. */
    NO_USAGE,
    /** It has no plan, or its figures cannot be computed. */
    NONE,
    RETIRED;

    /** A plan is given a cost only where nothing is left out of it. */
    public Optional<YearAhead> yearAhead(Tally tally, YearMonth firstMonth) {
        return this == WHOLE ? YearAhead.of(tally, firstMonth) : Optional.empty();
    }
}
