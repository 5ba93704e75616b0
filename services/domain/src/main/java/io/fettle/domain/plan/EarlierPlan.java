package io.fettle.domain.plan;

import io.fettle.common.time.Days;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.JobKind;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The gist of a plan as it was when it took a turn, and what made it. */
public record EarlierPlan(
        String assetId,
        long revision,
        Instant plannedAt,
        Cause cause,
        Plan.Status status,
        String policy,
        @Nullable Integer fit,
        @Nullable JobKind kind,
        @Nullable Double dueUsage,
        @Nullable Double dueMeter,
        @Nullable Instant dueAt) {
    private static final double NOTICEABLE_DAYS = 7;

    /** Empty where the plan asks for the same work at about the same time as before. */
    public static Optional<EarlierPlan> ofTurn(Optional<Plan> before, Plan plan, Cause cause) {
        EarlierPlan gist = of(plan, cause);
        return Optional.of(gist)
                .filter(it ->
                        before.map(old -> of(old, cause)).filter(gist::isLike).isEmpty());
    }

    private static EarlierPlan of(Plan plan, Cause cause) {
        Optional<PlannedAction> next = plan.firstJob();
        Optional<PlannedVisit> visit = plan.allVisits().stream().findFirst();
        return new EarlierPlan(
                plan.assetId(),
                plan.revision(),
                plan.plannedAt(),
                cause,
                plan.status(),
                plan.policy(),
                plan.terms().fit(),
                next.map(it -> JobKind.of(it.kind())).orElse(null),
                (visit.isPresent() ? visit.map(PlannedVisit::dueUsage) : next.map(PlannedAction::dueUsage))
                        .orElse(null),
                (visit.isPresent()
                                ? visit.map(PlannedVisit::dueMeter)
                                : next.map(it -> it.due().dueMeter()))
                        .orElse(null),
                next.map(PlannedAction::dueAt).orElse(null));
    }

    private boolean isLike(EarlierPlan other) {
        boolean sameTime = (dueAt == null || other.dueAt == null)
                ? Objects.equals(dueAt, other.dueAt)
                : Math.abs(Days.between(dueAt, other.dueAt)) <= NOTICEABLE_DAYS;
        return status == other.status
                && policy.equals(other.policy)
                && kind == other.kind
                && Objects.equals(dueUsage, other.dueUsage)
                && sameTime;
    }
}
