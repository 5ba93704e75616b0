package io.fettle.model.policy;

import io.fettle.model.Require;
import io.fettle.model.lease.Service;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A PM of one effectiveness in every gap between missions, and before the first one too if the asset has run since its last. */
public record LeaseSystematic(
        Service service,
        @Nullable Double downtimeShare,
        @Nullable Boolean renewedAfterLast) implements LeasePolicy {
    public LeaseSystematic {
        Require.notNegative("downtimeShare", downtimeShare);
    }

    @Override
    public Answer optimum(Situation situation) {
        var lease = new Lease(this, situation);
        return lease.problem()
                .systematic(situation.state().sincePm() > 0 ? 0 : 1)
                .map(choice -> lease.answer(Verdict.OPTIMAL, lease.pms(choice)))
                .orElseGet(() -> lease.answer(Verdict.INFEASIBLE, List.of()));
    }

    /** Leaving a gap out is not this policy. */
    @Override
    public Assessment assess(Situation situation, Answer plan, List<Action> actions) {
        Assessment plain = LeasePolicy.super.assess(situation, plan, actions);
        return new Assessment(
                plain.answer(), plain.cost(), plain.allowed() && gaps(actions).equals(gaps(plan.actions())));
    }

    @Override
    public String describe(Answer best, Words words) {
        if (best.verdict() == Verdict.INFEASIBLE) {
            return "even the lightest PM in every gap would take more downtime than is allowed";
        }
        return best.actions().stream()
                .map(Action::effectiveness)
                .filter(Objects::nonNull)
                .max(Double::compare)
                .map(share -> "a PM in every gap between missions costs least when it removes " + words.percent(share)
                        + " of the wear")
                .orElse("there is no gap between missions that takes a PM");
    }

    private static List<Integer> gaps(List<Action> actions) {
        return actions.stream()
                .map(Action::beforeMission)
                .filter(Objects::nonNull)
                .toList();
    }
}
