package io.fettle.planner.plan;

import io.fettle.platform.plan.Plan;
import io.fettle.platform.plan.PlanBasis;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An asset's plan as it stands.
 *
 * @param reviewAt when time alone may change it
 */
public record Published(
        Plan plan, PlanBasis basis, @Nullable Instant reviewAt) {}
