package io.fettle.domain.order;

import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.PlanBasis;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.policy.Policy;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Briefs the jobs of one clock of an asset.
 *
 * @param includedTasks those of the PMs that its own includes
 */
public record Briefing(
        PlanBasis basis,
        ClassSpec spec,
        @Nullable String assetName,
        @Nullable String depot,
        ItemBrief part,
        List<String> includedTasks) {
    public Briefing(PlanBasis basis, ClassSpec spec, @Nullable String assetName, @Nullable String depot) {
        this(basis, spec, assetName, depot, ItemBrief.NONE, List.of());
    }

    Briefing in(UUID visit) {
        return new Briefing(
                basis,
                spec,
                assetName,
                depot,
                part.in(visit, spec.visit() == null ? null : spec.visit().duration()),
                includedTasks);
    }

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

    /** For work that follows no plan and mends no failure. */
    Brief of(JobKind kind) {
        return brief(kind, spec.durationOf(kind), false, null);
    }

    public Policy policy() {
        return spec.policyOf(basis.policy());
    }

    private Brief brief(JobKind kind, Duration duration, boolean corrective, Brief.@Nullable Failure failure) {
        return new Brief(
                AssetClass.classIdOf(basis.classId()),
                assetName,
                depot,
                spec.usageUnit(),
                spec.currency(),
                spec.zone(),
                duration,
                kind == JobKind.REPAIR
                        ? spec.tasksOf(kind)
                        : Stream.concat(
                                        spec.tasksOf(kind).stream(),
                                        includedTasks.stream()
                                                .distinct()
                                                .filter(it ->
                                                        !spec.tasksOf(kind).contains(it)))
                                .toList(),
                corrective,
                failure,
                kind == JobKind.REPAIR
                        ? new ItemBrief(part.item(), part.itemName(), null, null, null, null, null)
                        : part);
    }
}
