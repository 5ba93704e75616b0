package io.fettle.domain.catalog;

import io.fettle.domain.condition.ConditionFit;
import io.fettle.domain.condition.ConditionModel;
import io.fettle.model.fitting.Estimate;
import io.fettle.model.lifetime.Lifetime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What planning takes from a fit.
 *
 * @param number the fit's, from 1 within its class
 * @param law absent where only the risks were learned
 * @param errors that law, moved by {@link Projection#NUDGE} standard errors in each direction in which it can err
 * @param condition absent where the class names no signals
 */
public record FittedLaw(
        int number,
        int failures,
        @Nullable Fitted law,
        @Nullable Double riskShape,
        List<Fitted> errors,
        @Nullable ConditionFit condition) {
    public record Fitted(Lifetime lifetime, @Nullable Double repairEffectiveness) {
        public static Fitted of(Estimate estimate) {
            return new Fitted(
                    estimate.lifetime(), estimate.form().fitsRepairs() ? estimate.repairEffectiveness() : null);
        }

        public ClassSpec appliedTo(ClassSpec configured) {
            return configured.withFit(lifetime, repairEffectiveness);
        }
    }

    /** Empty unless its symptoms beat age. */
    public Optional<ConditionModel> conditionModel() {
        return Optional.ofNullable(condition).map(ConditionFit::model);
    }

    public ClassSpec appliedTo(ClassSpec configured) {
        return law == null ? configured : law.appliedTo(configured);
    }
}
