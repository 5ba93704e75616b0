package io.fettle.simulator.strategy;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.model.forecast.Budget;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The Fettle that a trial's fleet reports to, for one class. The fleet sees no more of it than a real one would. */
public interface Office {
    String CLASS_ID = "simulated";

    String LENDER_ID = "lender";

    /** Its dealings with one asset. Different desks may be used at the same time, but not while the office learns. */
    interface Desk {
        /** Takes in the events that have arrived, and brings the plan and its order up to that time. */
        Word hear(List<Event> events, Instant now);

        /** Whether {@link #hear} has anything to do with no event, since the class has taken up another fit. */
        boolean isStale();
    }

    /**
     * @param order the one that is open
     * @param changes every change of an order since the last word
     * @param next when time alone may change either
     */
    record Word(Plan plan, Optional<WorkOrder> order, List<WorkOrder> changes, Optional<Instant> next) {}

    Desk deskFor(String assetId);

    void refit(Instant now);

    /** Opens a Fettle for another class, which finds this one's under {@link #LENDER_ID}, as it is now. */
    Office lendingTo(ClassSpec borrower);

    /** The whole fleet's, for each of that many months from now. */
    List<Budget> forecast(Instant now, int months);
}
