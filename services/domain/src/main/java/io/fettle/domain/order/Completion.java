package io.fettle.domain.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Digest;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.model.Require;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The event that tells an asset's history of a completed order. Its id is the order's, so it can count only once. */
public final class Completion {
    private Completion() {}

    /** @param mended the failure that the order answers */
    public static Optional<Event> of(WorkOrder order, Optional<Brief.Failure> mended) {
        return Optional.ofNullable(order.work().report())
                .map(report -> new Event(
                        Event.OWN_SOURCE,
                        idFor(order.id().toString()),
                        order.assetId(),
                        requireNonNull(order.work().doneAt()),
                        job(order.kind(), order.id().toString(), order.brief().item(), report, mended)));
    }

    /** What its report gives of the asset's further meters. */
    public static Stream<Event> readings(WorkOrder order) {
        return Stream.ofNullable(order.work().report())
                .flatMap(it -> requireNonNullElse(it.meters(), List.<Work.OtherMeter>of()).stream())
                .map(it -> new Event(
                        Event.OWN_SOURCE,
                        "work-order/" + order.id() + "/meter/" + it.id(),
                        order.assetId(),
                        requireNonNull(order.work().doneAt()),
                        new EventData.MeterRead(it.meter(), it.id())));
    }

    /** The report's cost is the whole. What the failure was said to cost is in the history already, so the job adds only the rest. */
    public static EventData.MaintenanceDone job(
            JobKind kind,
            @Nullable String orderId,
            @Nullable String item,
            Work.Report report,
            Optional<Brief.Failure> mended) {
        Double whole = report.cost();
        double estimate = mended.map(Brief.Failure::cost).orElse(0.0);
        return new EventData.MaintenanceDone(
                kind,
                report.effectiveness(),
                whole == null ? null : Double.valueOf(Math.min(Require.LARGEST, whole - estimate)),
                orderId,
                report.notes(),
                report.meter(),
                whole,
                mended.map(Brief.Failure::key).orElse(null),
                null,
                item,
                report.passed());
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
}
