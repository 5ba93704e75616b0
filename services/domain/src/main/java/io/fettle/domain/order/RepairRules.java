package io.fettle.domain.order;

import io.fettle.common.text.Text;
import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.Stoppages;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.Plan;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Raises and closes one asset's orders that follow no plan: its repairs and return checks, those raised by hand, and a PM that a major failure overtook. */
public record RepairRules(Plan plan, Briefing briefing, boolean registered, Instant now) {
    private static final String DELETED = "The asset is no longer registered.";

    /** A minor failure that is not repaired, and that no order stands for. */
    public record Unmended(Brief.Failure failure, @Nullable Double meter) {}

    /**
     * @param reportedAt the time of a job that names it
     * @param mendedBefore whether an earlier order for its failure was done, and that job stands
     * @param failureNow its failure with any correction
     */
    public record Live(
            WorkOrder order,
            Optional<Instant> reportedAt,
            boolean failureRetracted,
            boolean mendedBefore,
            Optional<Brief.Failure> failureNow) {}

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

    public WorkOrder raise(Stoppages.Return back) {
        return WorkOrder.raised(
                plan.assetId(),
                JobKind.CHECK,
                Due.on(back.since(), true),
                briefing.of(JobKind.CHECK),
                "Raised because it has come back from " + Text.quoted(back.missionId()) + ".",
                now);
    }

    /** @param unchecked the return whose check the asset waits for */
    public Optional<WorkOrder> follow(Live live, Optional<Stoppages.Return> unchecked) {
        WorkOrder order = live.order();
        Brief.Failure failure = live.failureNow().orElse(order.brief().failure());
        if (live.reportedAt().isPresent() || order.followsPlan() || order.status() == WorkOrder.Status.IN_PROGRESS) {
            return live.reportedAt().map(at -> order.reported(at, now));
        }
        Brief fresh = failure == null ? order.brief().forAssetOf(briefing.of(order.kind())) : briefing.of(failure);
        return (failure == null ? needless(order, unchecked) : needless(failure, live))
                .map(why -> order.withdrawn(why, now))
                .or(() -> Optional.of(fresh)
                        .filter(brief -> !brief.equals(order.brief()))
                        .map(brief -> order.revised(
                                order.due(),
                                brief,
                                Objects.equals(failure, order.brief().failure())
                                        ? "The asset or its class was changed."
                                        : "Its failure was corrected.",
                                now)));
    }

    /** What a person has raised outlasts a retirement, since even a retired machine may need work. */
    private Optional<String> needless(WorkOrder order, Optional<Stoppages.Return> unchecked) {
        if (!registered) {
            return Optional.of(DELETED);
        }
        return Optional.of("The asset no longer waits for this check.")
                .filter(it -> order.kind() == JobKind.CHECK
                        && unchecked
                                .filter(back -> back.since().equals(order.due().dueAt()))
                                .isEmpty());
    }

    private Optional<String> needless(Brief.Failure failure, Live live) {
        return (live.failureRetracted() ? Optional.of("Its failure was retracted.") : needless(failure))
                .or(() -> Optional.of("Its failure has been repaired under an earlier order.")
                        .filter(it -> live.mendedBefore()));
    }

    private Optional<String> needless(Brief.Failure failure) {
        Cycle cycle = briefing.basis().cycle();
        if (plan.status() == Plan.Status.RETIRED) {
            return Optional.of("The asset is retired.");
        }
        if (!registered) {
            return Optional.of(DELETED);
        }
        return Optional.of(
                        briefing.part().item() == null
                                ? "The asset has been replaced since."
                                : "The item has been replaced since.")
                .filter(it -> cycle.jobs() > 0 && cycle.lifeStart().isAfter(failure.time()));
    }
}
