package io.fettle.domain.planning;

import io.fettle.domain.advice.Advice;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Assessment;
import io.fettle.model.policy.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses between an asset's published actions and the advised ones, so that a plan stays put without news. */
final class Stability {
    /** Published actions move only to save this share of the cost of one maintenance cycle. */
    private static final double WORTH_MOVING = 0.01;

    private Stability() {}

    static Answer choose(Advice advice) {
        Answer fresh = advice.answer();
        Optional<List<Action>> standing = advice.standingActions();
        if (standing.isEmpty()) {
            return fresh;
        }
        List<Action> actions = standing.get();
        if (fresh.verdict() == Verdict.INFEASIBLE) {
            return whenInfeasible(advice, actions);
        }
        Assessment published = advice.policy().assess(advice.situation(), fresh, actions);
        boolean overdue = !actions.isEmpty() && isOverdue(advice, actions.get(0));
        if (published.allowed() && (overdue || isNearlyAsCheap(advice, published))) {
            return kept(advice, published.answer());
        }
        return overdue ? stillOverdue(fresh, actions.get(0)) : fresh;
    }

    /** A mission that goes wrong on the way needs its PMs all the more. */
    private static Answer whenInfeasible(Advice advice, List<Action> published) {
        Answer fresh = advice.answer();
        if (advice.missionId() == null || advice.subject().asset().mission() == null || published.isEmpty()) {
            return fresh;
        }
        Assessment kept = advice.policy().assess(advice.situation(), fresh, published);
        return kept.allowed() ? kept.answer() : kept.answer().with(Verdict.INFEASIBLE);
    }

    /** Where only one of the two plans has actions, the fresh verdict would not fit the kept ones. */
    private static Answer kept(Advice advice, Answer published) {
        Answer fresh = advice.answer();
        if (published.actions().isEmpty() == fresh.actions().isEmpty()) {
            return published.with(fresh.verdict());
        }
        return published.with(advice.subject().standing().map(Plan::verdict).orElse(fresh.verdict()));
    }

    /** The later actions must change, but work that is due now in both plans still fell due when it did. */
    private static Answer stillOverdue(Answer fresh, Action overdue) {
        if (fresh.next()
                .filter(first -> first.offset() == 0 && first.kind() == overdue.kind())
                .isEmpty()) {
            return fresh;
        }
        return fresh.with(
                Stream.concat(Stream.of(overdue), fresh.actions().stream().skip(1))
                        .toList());
    }

    private static boolean isOverdue(Advice advice, Action first) {
        boolean waitsForMission = first.beforeMission() != null
                || (advice.mode().tiesJobsToMissions()
                        && advice.subject().asset().mission() == null);
        return waitsForMission
                ? advice.subject()
                                .standing()
                                .flatMap(Plan::nextAction)
                                .filter(PlannedAction::overdue)
                                .isPresent()
                        && first.after() == 0
                : first.after() <= 1e-10 * advice.subject().asset().usage();
    }

    /** Both are priced from today's state. Without costs, only fewer actions are better. */
    private static boolean isNearlyAsCheap(Advice advice, Assessment published) {
        Answer fresh = advice.answer();
        return published
                .extraOver(advice.policy().assess(advice.situation(), fresh, fresh.actions()))
                .map(extra -> extra < WORTH_MOVING * fresh.cycleCost().orElse(0.0))
                .orElse(published.answer().actions().size() == fresh.actions().size());
    }
}
