package io.fettle.dispatcher.order;

import io.fettle.platform.asset.Cycle;
import io.fettle.platform.workorder.WorkOrder;

/** An asset's planned order that is still to be done, with the cycle of the plan that it follows. */
public record LiveOrder(WorkOrder order, Cycle cycle) {}
