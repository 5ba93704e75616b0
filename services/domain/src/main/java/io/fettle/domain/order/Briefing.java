package io.fettle.domain.order;

import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.PlanBasis;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.policy.Policy;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Briefs the jobs of one asset. */
public record Briefing(
        PlanBasis basis,
        ClassSpec spec,
        @Nullable String assetName,
        @Nullable String depot) {
    public static Briefing of(TrackedAsset asset, ClassSpec spec) {
        return new Briefing(PlanBasis.of(asset), spec, asset.name(), asset.depot());
    }

    /** A lease's service says how long its own PMs take. */
    public Brief of(PlannedAction action) {
        JobKind kind = JobKind.of(action.kind());
        Double effectiveness = action.due().effectiveness();
        double hours = effectiveness == null
                ? 0
                : Math.min(24 * 365, policy().inForceAt(Double.MAX_VALUE).downtime(effectiveness));
        return brief(
                kind,
                hours > 0 ? Duration.ofMinutes((long) Math.ceil(60 * hours)) : spec.durationOf(kind),
                action.setBy() == PlannedAction.SetBy.MAJOR_FAILURE,
                null);
    }

    public Brief of(Brief.Failure failure) {
        return brief(JobKind.REPAIR, spec.durationOf(JobKind.REPAIR), true, failure);
    }

    public Policy policy() {
        return spec.policyOf(basis.policy());
    }

    private Brief brief(JobKind kind, Duration duration, boolean corrective, Brief.@Nullable Failure failure) {
        return new Brief(
                basis.classId(),
                assetName,
                depot,
                spec.usageUnit(),
                spec.currency(),
                spec.zone(),
                duration,
                spec.tasksOf(kind),
                corrective,
                failure);
    }
}
