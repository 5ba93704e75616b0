package io.fettle.domain.schedule;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.order.WorkOrder;
import java.util.Optional;

/**
 * A live order, with what is known of its asset.
 *
 * @param subject absent where the asset has lost its state
 */
public record Candidate(WorkOrder order, Optional<PlanningSubject> subject) {}
