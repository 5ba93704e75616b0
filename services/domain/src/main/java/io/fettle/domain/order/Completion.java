package io.fettle.domain.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Digest;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.model.Require;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The events that tell an asset's history of a completed order. Their ids hold the order's, so they can count only once. */
public final class Completion {
    private Completion() {}

    /**
     * The readings of the asset's further meters that its report gives, and then the job.
     *
     * @param mended the failure that the order answers
     * @param again whether it has had a report before, so that these need ids of their own
     */
    public static List<Event> of(WorkOrder order, Optional<Brief.Failure> mended, boolean again) {
        Work.Report report = requireNonNull(order.work().report());
        Instant doneAt = requireNonNull(order.work().doneAt());
        String mark = again ? "/" + UUID.randomUUID() : "";
        return Stream.concat(
                        requireNonNullElse(report.meters(), List.<Work.OtherMeter>of()).stream()
                                .map(it -> new Event(
                                        Event.OWN_SOURCE,
                                        prefixOf(order) + "meter/" + it.id() + mark,
                                        order.assetId(),
                                        doneAt,
                                        new EventData.MeterRead(it.meter(), it.id()))),
                        Stream.of(new Event(
                                Event.OWN_SOURCE,
                                idFor(order.id().toString()) + mark,
                                order.assetId(),
                                doneAt,
                                job(
                                        order.kind(),
                                        order.id().toString(),
                                        order.brief().item(),
                                        report,
                                        mended))))
                .toList();
    }

    /** What the ids of its events begin with. */
    public static String prefixOf(WorkOrder order) {
        return "work-order/" + order.id() + "/";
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
                report.passed(),
                report.payer() == null ? mended.map(Brief.Failure::payer).orElse(null) : report.payer(),
                null);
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
