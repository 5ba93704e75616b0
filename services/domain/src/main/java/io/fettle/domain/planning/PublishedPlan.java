package io.fettle.domain.planning;

import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlanBasis;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An asset's plan as it stands.
 *
 * @param reviewAt when time alone may change it
 */
public record PublishedPlan(
        Plan plan, PlanBasis basis, @Nullable Instant reviewAt) {

    public PublishedPlan as(Plan other) {
        return new PublishedPlan(other, basis, reviewAt);
    }
}
