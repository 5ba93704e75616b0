package io.fettle.domain.order;

import io.fettle.domain.asset.Cycle;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.Plan;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Raises and closes one asset's orders that follow no plan: its repairs, and a PM that a major failure overtook. */
public record RepairRules(Plan plan, Briefing briefing, Instant now) {
    /** A minor failure that is not repaired, and that no order stands for. */
    public record Unmended(Brief.Failure failure, @Nullable Double meter) {}

    /**
     * @param reportedAt the time of a job that names it
     * @param mendedBefore whether an earlier order for its failure was done, and that job stands
     * @param failureNow its failure with any correction
     */
    public record Live(WorkOrder order, Optional<Instant> reportedAt, boolean failureRetracted, boolean mendedBefore, Optional<Brief.Failure> failureNow) {}

    public Optional<WorkOrder> raise(Unmended fresh) {
        Brief.Failure failure = fresh.failure();
        return needless(failure).isPresent()
                ? Optional.empty()
                : Optional.of(WorkOrder.raised(
                        plan.assetId(),
                        JobKind.REPAIR,
                        new Due(null, fresh.meter(), failure.time(), true, false, null, null, null),
                        briefing.of(failure),
                        "Raised because of a failure.",
                        now));
    }

    public Optional<WorkOrder> follow(Live live) {
        WorkOrder order = live.order();
        Brief.Failure failure = live.failureNow().orElse(order.brief().failure());
        if (live.reportedAt().isPresent() || failure == null || order.status() == WorkOrder.Status.IN_PROGRESS) {
            return live.reportedAt().map(at -> order.reported(at, now));
        }
        return (live.failureRetracted() ? Optional.of("Its failure was retracted.") : needless(failure))
                .or(() -> Optional.of("Its failure has been repaired under an earlier order.")
                        .filter(it -> live.mendedBefore()))
                .map(why -> order.withdrawn(why, now))
                .or(() -> Optional.of(briefing.of(failure))
                        .filter(brief -> !brief.equals(order.brief()))
                        .map(brief -> order.revised(order.due(), brief, failure.equals(order.brief().failure()) ? "The asset or its class was changed." : "Its failure was corrected.", now)));
    }

    private Optional<String> needless(Brief.Failure failure) {
        Cycle cycle = briefing.basis().cycle();
        if (plan.status() == Plan.Status.RETIRED) {
            return Optional.of("The asset is retired.");
        }
        if (plan.status() == Plan.Status.WAITING) {
            return Optional.of("The asset is no longer registered.");
        }
        return Optional.of(
                        briefing.part().item() == null
                                ? "The asset has been replaced since."
                                : "The item has been replaced since.")
                .filter(it -> cycle.jobs() > 0 && cycle.lifeStart().isAfter(failure.time()));
    }
}
