package io.fettle.domain.forecast;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.YearAhead;
import io.fettle.domain.planning.PlanDecision;
import io.fettle.domain.planning.Planning;
import io.fettle.model.forecast.Budget;
import io.fettle.model.forecast.Tally;
import java.util.List;
import java.util.Optional;

/** Plans and forecasts that are shown, and neither stored nor published. */
public final class Previews {

    /** A plan, and the expected cost of following it for this month and the next eleven. */
    public record Effect(Plan plan, double cost) {}

    private Previews() {}

    public static Effect of(PlanningSubject subject, List<CurrentOrder> orders) {
        PlanDecision decided = Planning.trial(subject);
        Tally tally = new Forecasting(decided.plan(), subject.now(), TallyFormat.STORED_MONTHS)
                .of(Optional.of(decided), orders, subject.spec(), Optional.empty())
                .tallies()
                .whole();
        return new Effect(
                decided.plan(), Budget.ofFirst(List.of(tally), YearAhead.MONTHS).expectedCost());
    }
}
