package io.fettle.model.policy;

import io.fettle.model.InvalidField;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A plan against its baseline, on the policy's own basis: the cost rate where it has one, and else the expected cost.
 *
 * @param baseline the baseline's cost
 * @param amount what the plan saves of that, which is negative where it costs more
 * @param share the same as a share, unless the baseline is free
 */
public record Saving(
        double baseline, double amount, @Nullable Double share) {
    /** Empty where either cost is unknown, or the baseline's grows without limit. A null interval is doing nothing. */
    public static Optional<Saving> of(Policy policy, Situation situation, Answer plan, @Nullable Double interval) {
        try {
            return plan.measures()
                    .cost()
                    // A long-run rate of 0 is that of a falling hazard, and says nothing of any real year.
                    .filter(cost -> cost > 0 || plan.measures().costRate() == null)
                    .flatMap(cost -> policy.every(situation, interval)
                            .measures()
                            .cost()
                            // Nor does that of doing nothing, once a hazard has passed its peak.
                            .filter(baseline -> interval != null
                                    || baseline >= cost
                                    || plan.measures().costRate() == null
                                    || !situation.law().peaks())
                            .map(baseline ->
                                    new Saving(baseline, baseline - cost, baseline > 0 ? 1 - cost / baseline : null)));
        } catch (InvalidField beyondComputing) {
            // A baseline that is absurd for this asset must not cost it its plan.
            return Optional.empty();
        }
    }
}
