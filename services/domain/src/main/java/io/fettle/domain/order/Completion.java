package io.fettle.domain.order;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Digest;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.model.Require;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The event that tells an asset's history of a completed order. Its id is the order's, so it can count only once. */
public final class Completion {
    private Completion() {}

    public static Optional<Event> of(WorkOrder order) {

        return Optional.ofNullable(order.work().report())
                .map(report -> new Event(
                        Event.OWN_SOURCE,
                        idFor(order.id().toString()),
                        order.assetId(),
                        requireNonNull(order.work().doneAt()),
                        new EventData.MaintenanceDone(
                                order.kind(),
                                report.effectiveness() == null && order.kind() == JobKind.PM
                                        ? order.due().effectiveness()
                                        : report.effectiveness(),
                                unbilled(order, report.cost()),
                                order.id().toString(),
                                report.notes(),
                                report.meter())));
    }

    /**
     * If this is a completion under its usual id, the same under one that follows from its content. Anybody can send an event
     * with the usual id first, and the job must count all the same.
     */
    public static Optional<Event> underOtherId(Event event) {
        boolean completes = event.source().equals(Event.OWN_SOURCE)
                && event.data() instanceof EventData.MaintenanceDone job
                && job.workOrderId() != null
                && event.id().equals(idFor(job.workOrderId()));
        return completes
                ? Optional.of(new Event(
                        event.source(),
                        event.id() + "/" + HexFormat.of().formatHex(Digest.of(CloudEvents.write(event)), 0, 16),
                        event.assetId(),
                        event.time(),
                        event.data()))
                : Optional.empty();
    }

    private static String idFor(String orderId) {
        return "work-order/" + orderId + "/done";
    }

    /** What a repair's failure was said to cost is in the history already. */
    private static @Nullable Double unbilled(WorkOrder order, @Nullable Double cost) {
        Double billed = Optional.ofNullable(order.brief().failure())
                .map(Brief.Failure::cost)
                .orElse(null);
        return cost == null || billed == null ? cost : Double.valueOf(Math.min(Require.LARGEST, cost - billed));
    }
}
