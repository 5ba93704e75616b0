package io.fettle.domain.order;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The orders that share one stop of a machine.
 *
 * @param duration in working time: the stop's own, and each job's
 * @param orders oldest first, less those that were cancelled unless all were
 */
public record WorkshopVisit(
        UUID id,
        String assetId,
        @Nullable String depot,
        WorkOrder.Status status,
        List<String> items,
        @Nullable Instant dueAt,
        boolean overdue,
        Duration duration,
        @JsonUnwrapped Slot slot,
        List<WorkOrder> orders) {
    /** @param all at least one */
    public static WorkshopVisit of(UUID id, List<WorkOrder> all) {
        List<WorkOrder> standing = all.stream()
                .filter(it -> it.status() != WorkOrder.Status.CANCELLED)
                .toList();
        List<WorkOrder> orders = standing.isEmpty() ? all : standing;
        WorkOrder lead = leadOf(orders);
        boolean begun = lead.status().isLive() && orders.stream().anyMatch(it -> it.status() != WorkOrder.Status.OPEN);
        return new WorkshopVisit(
                id,
                lead.assetId(),
                lead.brief().depot(),
                begun ? WorkOrder.Status.IN_PROGRESS : lead.status(),
                orders.stream()
                        .flatMap(it -> Stream.ofNullable(it.brief().item()))
                        .toList(),
                orders.stream()
                        .flatMap(it -> Stream.ofNullable(it.due().dueAt()))
                        .min(Instant::compareTo)
                        .orElse(null),
                orders.stream().anyMatch(it -> it.due().overdue()),
                lead.standingFor(orders).brief().duration(),
                lead.slot(),
                orders);
    }

    /** The one whose time the others follow: one that has begun, else one that is open, and then one with a slot. */
    public static WorkOrder leadOf(List<WorkOrder> orders) {
        return orders.stream()
                .min(Comparator.comparing((WorkOrder it) -> it.status() != WorkOrder.Status.IN_PROGRESS)
                        .thenComparing(it -> !it.status().isLive())
                        .thenComparing(it -> it.slot().scheduledStart() == null))
                .orElseThrow();
    }

    /** In the order of each one's first. An order of no visit stands alone, and so does one that was pinned, deferred or given to a vendor by itself. */
    public static <T> List<List<T>> grouped(List<T> jobs, Function<T, WorkOrder> orderOf) {
        record Key(UUID id, Hold hold, @Nullable String vendor) {}
        Map<Key, List<T>> groups = new LinkedHashMap<>();
        for (T job : jobs) {
            WorkOrder order = orderOf.apply(job);
            groups.computeIfAbsent(
                            new Key(
                                    requireNonNullElse(order.brief().visitId(), order.id()),
                                    order.hold(),
                                    order.handling().vendor()),
                            it -> new ArrayList<>())
                    .add(job);
        }
        return List.copyOf(groups.values());
    }
}
