package io.fettle.domain.order;

import static java.util.Objects.requireNonNull;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Fault;
import io.fettle.domain.asset.FaultToRepair;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.Plan;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives each of an asset's faults that needs a repair one order, and withdraws those whose fault is gone. */
public record FaultOrders(Plan plan, Briefings briefings, boolean registered, Instant now) {

    /**
     * What the orders that are no longer live have settled about one code.
     *
     * @param until a fault that began by then has had its order: that was done, or a person cancelled it
     * @param lastChange that of the last order of any outcome
     */
    public record Settled(Optional<Instant> until, Instant lastChange) {}

    public static boolean isForFault(WorkOrder order) {
        Brief.Failure failure = order.brief().failure();
        return failure != null && failure.code() != null;
    }

    /**
     * The orders that change, and the new ones.
     *
     * @param live the asset's orders for faults
     */
    public List<WorkOrder> decide(
            List<FaultToRepair> faults, List<RepairRules.Live> live, Map<EventData.FailureKey, Settled> settled) {
        Map<EventData.FailureKey, FaultToRepair> open = new LinkedHashMap<>();
        if (registered && plan.status() != Plan.Status.RETIRED) {
            faults.forEach(it -> open.put(Fault.keyOf(plan.assetId(), it.code()), it));
        }
        List<WorkOrder> changes = new ArrayList<>();
        for (RepairRules.Live it : live) {
            EventData.FailureKey key =
                    requireNonNull(it.order().brief().failure()).key();
            follow(it, Optional.ofNullable(open.remove(key))).ifPresent(changes::add);
        }
        open.forEach((key, fault) -> {
            Optional<Settled> earlier = Optional.ofNullable(settled.get(key));
            if (!isSettled(fault, earlier) && isNews(fault, earlier)) {
                briefOf(fault)
                        .ifPresent(brief -> changes.add(WorkOrder.raised(
                                plan.assetId(),
                                JobKind.REPAIR,
                                dueOf(fault),
                                brief,
                                "Raised because of a fault code.",
                                now)));
            }
        });
        return changes;
    }

    private Optional<WorkOrder> follow(RepairRules.Live live, Optional<FaultToRepair> fault) {
        WorkOrder order = live.order();
        if (live.reportedAt().isPresent() || order.status() == WorkOrder.Status.IN_PROGRESS) {
            return live.reportedAt().map(at -> order.reported(at, now));
        }
        if (fault.isEmpty()) {
            return Optional.of(order.withdrawn(whyGone(), now));
        }
        return briefOf(fault.get())
                .filter(brief -> !brief.equals(order.brief()))
                .map(brief -> order.revised(
                        dueOf(fault.get()), brief, "Its fault, the asset or its class was changed.", now));
    }

    private String whyGone() {
        if (!registered) {
            return "The asset is no longer registered.";
        }
        return plan.status() == Plan.Status.RETIRED
                ? "The asset is retired."
                : "Its fault no longer calls for a repair: other work has ended it, its reports were retracted, or its rule has changed.";
    }

    private static boolean isSettled(FaultToRepair fault, Optional<Settled> earlier) {
        return earlier.flatMap(Settled::until)
                .filter(it -> !it.isBefore(fault.since()))
                .isPresent();
    }

    /** Old history raises nothing, unless it has the machine down or once had an order. */
    private boolean isNews(FaultToRepair fault, Optional<Settled> earlier) {
        return fault.down()
                || Days.between(fault.reportedOn(), now) < WorkOrder.OLD_HISTORY_DAYS + 1
                || earlier.filter(it -> !it.lastChange().isBefore(fault.since()))
                        .isPresent();
    }

    /** Empty while the plan is from before the class had the fault's item. */
    private Optional<Brief> briefOf(FaultToRepair fault) {
        return briefings
                .ofFailed(Optional.ofNullable(fault.item()))
                .map(it -> it.of(Brief.Failure.of(plan.assetId(), fault)));
    }

    private static Due dueOf(FaultToRepair fault) {
        return new Due(null, fault.meter(), fault.since(), true, false, null, null, null);
    }
}
