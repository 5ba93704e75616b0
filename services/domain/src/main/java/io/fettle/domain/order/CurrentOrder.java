package io.fettle.domain.order;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.plan.PlanBasis;
import io.fettle.model.policy.Policy;

/**
 * The order that follows an asset's plan, or did until a person closed it.
 *
 * @param basis that of the plan which it last followed
 * @param policy the one that was then in force
 */
public record CurrentOrder(WorkOrder order, PlanBasis basis, Policy policy) {

    /** Whether a person has cancelled it, and its clock has passed a limit. It is then raised again. */
    public boolean wouldSilenceLimit(PlanningSubject machine) {
        return order.status() == WorkOrder.Status.CANCELLED
                && machine.clock(order.brief().item())
                        .filter(PlanningSubject::hasPassedLimit)
                        .isPresent();
    }

    public static CurrentOrder of(WorkOrder order, PlanBasis basis, Catalog catalog) {
        return new CurrentOrder(
                order,
                basis,
                catalog.get(basis.classId()).spec(basis.classVersion(), null).policyOf(basis.policy()));
    }
}
