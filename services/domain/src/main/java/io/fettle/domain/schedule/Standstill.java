package io.fettle.domain.schedule;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.Stoppages;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.Brief;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import java.util.Optional;

/**
 * What it means for a job that its machine cannot work.
 *
 * @param stopped whether the machine cannot, for whatever reason
 * @param waitsForJob whether this job is such a reason
 * @param costPerDay 0 where its class gives none
 */
record Standstill(boolean stopped, boolean waitsForJob, double costPerDay) {
    static final Standstill NONE = new Standstill(false, false, 0);

    /** A test that was failed waits for its repair, so that is the job to hurry. */
    static Standstill of(WorkOrder order, PlanningSubject machine) {
        TrackedAsset asset = machine.asset();
        Stoppages stoppages = asset.stoppages();
        Brief.Failure failure = order.brief().failure();
        String item = order.brief().item();
        Optional<PlanningSubject> barred = machine.clock(item).filter(it -> item != null && mustNotWork(it));
        boolean waits = order.kind() == JobKind.CHECK
                || (order.brief().corrective() && failure == null)
                || (failure != null && stoppages.isDownBy(failure.key().digest()))
                || barred.filter(it -> it.asset().cycle().failedAt() == null ? order.followsPlan() : failure != null)
                        .isPresent();
        return new Standstill(
                asset.status() != AssetStatus.IN_SERVICE
                        || !stoppages.down().isEmpty()
                        || stoppages.unchecked() != null
                        || mustNotWork(machine),
                waits,
                requireNonNullElse(machine.spec().downtimeCostPerDay(), 0.0));
    }

    Standstill and(Standstill other) {
        return new Standstill(stopped, waitsForJob || other.waitsForJob, costPerDay);
    }

    private static boolean mustNotWork(PlanningSubject clock) {
        return clock.standing()
                .filter(it -> it.flags().contains(Plan.Flag.MUST_NOT_WORK))
                .isPresent();
    }
}
