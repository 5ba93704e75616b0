package io.fettle.domain.catalog;

import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.Policy;
import java.util.Objects;
import java.util.Optional;

/**
 * The two prices that a control limit weighs.
 *
 * @param failure what one failure adds to the costs, given that a major one saves the planned job
 */
public record CallInPrices(ActionKind kind, double job, double failure) {
    /** For a class whose costs do not tell. Its limit then raises a flag and no job. */
    private static final double USUAL_RATIO = 0.25;

    /** Empty where the class lacks a price, or a failure costs no more than the job. */
    public static Optional<CallInPrices> of(ClassSpec spec, Policy policy) {
        Costs costs = spec.wholeCosts();
        boolean replaces = policy.ignoresMinorFailures() || costs.pm() == null;
        Double job = replaces ? costs.replacement() : costs.pm();
        if (job == null || job <= 0) {
            return Optional.empty();
        }
        double major = costs.repair() == null ? 1 : policy.majorShare();
        double failure = (1 - major) * Objects.requireNonNullElse(costs.repair(), 0.0)
                + major * (Objects.requireNonNullElse(costs.majorFailure(), 0.0) - job);
        return failure > 0
                ? Optional.of(new CallInPrices(replaces ? ActionKind.REPLACEMENT : ActionKind.PM, job, failure))
                : Optional.empty();
    }

    /** Under the policy that it ends up on. */
    public static double ratioOf(ClassSpec spec) {
        return of(spec, spec.policyOf(null).inForceAt(Double.MAX_VALUE))
                .map(CallInPrices::ratio)
                .orElse(USUAL_RATIO);
    }

    public double ratio() {
        return Math.max(1e-6, Math.min(1e6, job / failure));
    }
}
