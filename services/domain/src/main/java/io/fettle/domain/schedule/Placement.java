package io.fettle.domain.schedule;

import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import org.jspecify.annotations.Nullable;

/**
 * An order's place in its depot's schedule.
 *
 * @param extraCost that of doing it then and not as planned, of a trip, and of waiting with a machine that cannot work; without a slot, that of waiting to the schedule's end
 */
public record Placement(
        WorkOrder order, Slot slot, @Nullable Double extraCost) {}
