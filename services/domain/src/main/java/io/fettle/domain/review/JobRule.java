package io.fettle.domain.review;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.Policy;
import org.jspecify.annotations.Nullable;

/** When one clock's jobs would have been done, had it followed the advice. */
interface JobRule {
    /** @param after the usage until it */
    record Due(double after, Action job) {}

    /**
     * The next job, if there is one.
     *
     * @param leg the index of the one that the clock is in
     * @param usage how far it has come
     * @param done how many of this rule's jobs it has had
     * @param spec the law that its state is under
     */
    @Nullable
    Due next(int leg, double usage, int done, AssetState state, ClassSpec spec);

    /** Where each job makes the clock as good as new, failures can move the next. The jobs of other policies are listed ahead, as in a forecast. */
    static JobRule of(AdvisedUnit unit, Policy policy) {
        return policy.repeatsPerfectPms() || (policy.majorShare() > 0 && !policy.followsMissions())
                ? new RenewalRule(unit)
                : new ListedJobs(unit);
    }
}
