package io.fettle.domain.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Cycle;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.order.Work;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Due;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A PM or a planned replacement, held against the point at which it was due.
 *
 * @param item with its position
 * @param byOrder whether that point is its order's, and not the end of a fixed interval
 * @param overrun how far past it the job was done, as a share of the interval; absent where that cannot be told
 */
public record ServiceOutcome(
        String classId,
        @Nullable String depot,
        String item,
        Instant time,
        boolean byOrder,
        @Nullable Double overrun) {
    /** Stands for any overrun of an interval that has no length. */
    private static final double MOST_OVERRUN = 1e6;

    /**
     * By the meter where both the order and its report give one, and else by the date.
     *
     * @param cycle that of its clock when it was last planned
     */
    static ServiceOutcome of(WorkOrder done, Optional<Cycle> cycle) {
        Due due = done.due();
        Instant doneAt = requireNonNull(done.work().doneAt());
        Optional<Double> overrun = cycle.flatMap(it -> {
            Optional<Double> meter = meterOf(done);
            if (meter.isPresent()
                    && due.dueMeter() != null
                    && due.dueUsage() != null
                    && due.beforeMissionId() == null) {
                return Optional.of(overrun(meter.get() - due.dueMeter(), due.dueUsage() - it.startUsage()));
            }
            return Optional.ofNullable(due.dueAt())
                    .map(date -> overrun(Days.between(date, doneAt), Days.between(it.start(), date)));
        });
        return new ServiceOutcome(
                done.brief().classId(),
                done.brief().depot(),
                requireNonNullElse(done.brief().item(), Ledger.WHOLE_MACHINE),
                doneAt,
                true,
                overrun.orElse(null));
    }

    /** What a service with no order is held against: its clock's policy where that is a fixed interval, or else its baseline, or else its limits. */
    public static Optional<FixedInterval> intervalOf(ClassSpec spec, @Nullable Policy own) {
        return Stream.concat(Stream.of(spec.policyOf(own)), spec.interimPolicy().stream())
                .filter(FixedInterval.class::isInstance)
                .map(FixedInterval.class::cast)
                .findFirst();
    }

    private static Optional<Double> meterOf(WorkOrder done) {
        Work.Report report = requireNonNullElse(done.work().report(), Work.Report.BLANK);
        String meterId = done.brief().part().meterId();
        return meterId == null
                ? Optional.ofNullable(report.meter())
                : requireNonNullElse(report.meters(), List.<Work.OtherMeter>of()).stream()
                        .filter(it -> it.id().equals(meterId))
                        .map(Work.OtherMeter::meter)
                        .findFirst();
    }

    /** Rounded, so that a job on the very edge of a tolerance falls within it. */
    static double overrun(double past, double interval) {
        double share = interval > 0 ? past / interval : past > 0 ? MOST_OVERRUN : 0;
        return Math.rint(1e6 * Math.max(-1, Math.min(MOST_OVERRUN, share))) / 1e6;
    }
}
