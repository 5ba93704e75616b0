package io.fettle.model.policy;

import io.fettle.model.Require;
import io.fettle.model.lease.Service;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** PMs in whichever gaps between missions they pay, each with its own effectiveness. */
public record LeaseSporadic(
        Service service,
        @Nullable Double downtimeShare,
        @Nullable Boolean renewedAfterLast) implements LeasePolicy {
    public LeaseSporadic {
        Require.notNegative("downtimeShare", downtimeShare);
    }

    @Override
    public Answer optimum(Situation situation) {
        var lease = new Lease(this, situation);
        if (!situation.law().wearsOut()) {
            return every(situation, null);
        }
        Answer best = lease.answer(Verdict.OPTIMAL, lease.pms(lease.problem().sporadic()));
        double unmaintained = situation.repairCost()
                * Journey.expectedFailures(situation, situation.schedule().missions(), List.of(), pmEffect());
        return !best.actions().isEmpty() && Answer.pays(best.measures().cost().orElseThrow(), unmaintained)
                ? best
                : every(situation, null);
    }

    @Override
    public String describe(Answer best, Words words) {
        int count = best.actions().size();
        return (count == 1 ? "one PM" : count + " PMs") + " between the missions ahead "
                + (count == 1 ? "costs" : "cost") + " least"
                + (downtimeShare == null ? "" : ", within a downtime of " + words.percent(downtimeShare));
    }
}
