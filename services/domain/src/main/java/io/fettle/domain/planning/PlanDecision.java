package io.fettle.domain.planning;

import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.plan.Plan;
import io.fettle.model.policy.Answer;
import java.util.Optional;

/**
 * The plan that should stand, with what it was made from.
 *
 * @param fittedLaw that of the fit which the asset was aged under
 * @param followed absent where no policy was asked
 */
public record PlanDecision(
        PublishedPlan published, PlanningSubject subject, Optional<FittedLaw> fittedLaw, Optional<Followed> followed) {
    /** @param chosen the advised actions, or the published ones where those were kept */
    public record Followed(Advice advice, Answer chosen) {}

    public Plan plan() {
        return published.plan();
    }

    /** The same plan, as that revision. */
    public PlanDecision numbered(long revision) {
        return new PlanDecision(published.as(plan().numbered(revision)), subject, fittedLaw, followed);
    }
}
