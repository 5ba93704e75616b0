package io.fettle.gateway.page.workshop;

import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.gateway.page.Shown;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A visit, or an order that is part of none, as the workshop's board shows it.
 *
 * @param order the one whose state and slot stand for all
 */
public record JobCard(WorkOrder order, String work, String address, boolean overdue) {
    public static List<JobCard> of(List<WorkOrder> orders) {
        return WorkshopVisit.grouped(orders, it -> it).stream()
                .map(JobCard::ofVisit)
                .toList();
    }

    private static JobCard ofVisit(List<WorkOrder> orders) {
        WorkOrder lead = WorkshopVisit.leadOf(orders);
        return new JobCard(
                lead,
                orders.stream().map(Shown::title).collect(Collectors.joining(" + ")),
                Shown.address(lead),
                orders.stream().anyMatch(it -> it.due().overdue()));
    }
}
