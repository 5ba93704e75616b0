package io.fettle.domain.review;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.plan.Due;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Action;
import org.jspecify.annotations.Nullable;

/** A job whenever the clock's wear reaches the interval that its policy gives it at that time. */
final class RenewalRule implements JobRule {
    /** A PM that is too weak to satisfy the policy is repeated after this share of an interval, and not at once. */
    static final double SOONEST = 0.05;

    private final AdvisedUnit unit;
    private final @Nullable Action[] fromNew;

    RenewalRule(AdvisedUnit unit) {
        this.unit = unit;
        fromNew = new Action[unit.known().size()];
        unit.advised().forEach(i -> {
            AdvisedUnit.Known known = unit.known().get(i);
            fromNew[i] = known.period()
                    .spec()
                    .policy()
                    .plan(known.situation(AssetState.NEW))
                    .next()
                    .orElse(null);
        });
    }

    @Override
    public @Nullable Due next(int leg, double usage, int done, AssetState state, ClassSpec spec) {
        Action job = fromNew[leg];
        if (job == null) {
            return null;
        }
        AdvisedUnit.Known known = unit.known().get(leg);
        Double limit = known.limit();
        double worn = limit != null && job.after() >= limit
                ? state.sincePm()
                : Math.max(
                        spec.functionalAge(state.virtualAge(), known.severity()),
                        limit == null ? 0 : state.sincePm() + job.after() - limit);
        return new Due(Math.max(0, Math.max(job.after() - worn, SOONEST * job.after() - state.sincePm())), job);
    }
}
