package io.fettle.model.visits;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Carries a plan that ends at an age on into the policy that takes over there. */
final class Successor {
    private Successor() {}

    /** The item's own actions, and then its successor's up to the first one past {@code until} on the machine's clock. */
    static List<Action> actions(VisitItem item, double until) {
        Lifetime law = item.situation().lifetime();
        return item.policy()
                .successor()
                .flatMap(next -> law == null
                        ? Optional.empty()
                        : ItemTerms.ifComputable(() -> Optional.of(continued(item, law, next, until))))
                .orElse(item.plan().actions());
    }

    private static List<Action> continued(VisitItem item, Lifetime law, Policy.Succession next, double until) {
        AssetState state = item.situation().state();
        double severity = item.situation().severity();
        double start = Math.max(0, next.age() - state.age());
        double position = 0;
        for (Action action : item.plan().actions()) {
            state = item.policy()
                    .pmEffect()
                    .apply(law, Ageing.run(law, state, action.after() - position, severity), null);
            position = action.after();
        }
        state = Ageing.run(law, state, Math.max(0, start - position), severity);
        Answer plan = next.policy().plan(item.situation().with(state));
        List<Action> all = new ArrayList<>(item.plan().actions());
        plan.actions().forEach(action -> all.add(Action.at(action.kind(), start + action.after())));
        Double interval = plan.measures().interval();
        int periods = requireNonNullElse(plan.measures().periods(), 0);
        for (int n = 1; interval != null && !plan.actions().isEmpty() && all.size() < Visits.MOST; n++) {
            Action last = all.get(all.size() - 1);
            if (item.onClock(last.after() - interval) > until) {
                break;
            }
            ActionKind kind = periods == 0 ? last.kind() : n % periods == 0 ? ActionKind.REPLACEMENT : ActionKind.PM;
            all.add(Action.at(kind, last.after() + interval));
        }
        return all;
    }
}
