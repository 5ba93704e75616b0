package io.fettle.domain.catalog;

import io.fettle.domain.condition.ConditionFit;
import io.fettle.domain.condition.ConditionModel;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.fitting.Estimate;
import io.fettle.model.fitting.Form;
import io.fettle.model.forecast.Timekeeping;
import io.fettle.model.lifetime.Lifetime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What planning takes from a fit.
 *
 * @param number the fit's, from 1 within its class
 * @param law absent where only the risks were learned
 * @param errors that law, moved by {@link Projection#NUDGE} standard errors in each direction in which it can err
 * @param condition absent where the class names no signals
 * @param trackRecord absent where no usage and no order has told of it
 * @param borrowed the fit that was its prior, if any
 */
public record FittedLaw(
        int number,
        int failures,
        @Nullable Fitted law,
        @Nullable Double riskShape,
        List<Fitted> errors,
        @Nullable ConditionFit condition,
        @Nullable TrackRecord trackRecord,
        @Nullable Borrowed borrowed) {

    public FittedLaw(
            int number,
            int failures,
            @Nullable Fitted law,
            @Nullable Double riskShape,
            List<Fitted> errors,
            @Nullable ConditionFit condition) {
        this(number, failures, law, riskShape, errors, condition, null, null);
    }

    /** @param failures the lender's own, in that fit */
    public record Borrowed(String classId, int fit, int failures) {}
    /** What the values of that signal were found to do. */
    public record Duty(String signal, double slope, double reference) {}

    public record Fitted(
            Lifetime lifetime,
            @Nullable Double repairEffectiveness,
            @Nullable PmEffect pmEffect,
            @Nullable Duty duty) {
        public Fitted(Lifetime lifetime, @Nullable Double repairEffectiveness) {
            this(lifetime, repairEffectiveness, null, null);
        }

        public static Fitted of(Estimate estimate) {
            return of(estimate, null);
        }

        public static Fitted of(Estimate estimate, @Nullable Duty duty) {
            return new Fitted(
                    estimate.lifetime(),
                    estimate.form().fitsRepairs() ? estimate.repairEffectiveness() : null,
                    switch (estimate.form().pm()) {
                        case PERFECT -> null;
                        case KIJIMA_1 -> new PmEffect.Kijima1(estimate.pmEffectiveness());
                        case KIJIMA_2 -> new PmEffect.Kijima2(estimate.pmEffectiveness());
                    },
                    duty);
        }

        /** Empty unless it has the numbers of that form, and no others. */
        public Optional<Estimate> as(Form form) {
            double pm = pmEffect instanceof PmEffect.Kijima1 recent
                    ? recent.effectiveness()
                    : pmEffect instanceof PmEffect.Kijima2 whole ? whole.effectiveness() : 1;
            return Optional.of(new Estimate(form, lifetime, Objects.requireNonNullElse(repairEffectiveness, 0.0), pm))
                    .filter(it -> Form.Family.of(lifetime) == form.family()
                            && of(it, duty).equals(this));
        }

        public ClassSpec appliedTo(ClassSpec configured) {
            return configured.withFit(this);
        }
    }

    /** What that class has learned with the fit in use. */
    public static Timekeeping timekeepingOf(AssetClass assetClass) {
        return assetClass
                .fittedLaw(assetClass.fit())
                .map(FittedLaw::timekeeping)
                .orElse(Timekeeping.ASSUMED);
    }

    public Timekeeping timekeeping() {
        return trackRecord == null ? Timekeeping.ASSUMED : trackRecord.timekeeping();
    }

    /** Empty unless its symptoms beat age. */
    public Optional<ConditionModel> conditionModel() {
        return Optional.ofNullable(condition).map(ConditionFit::model);
    }

    public ClassSpec appliedTo(ClassSpec configured) {
        return law == null ? configured : law.appliedTo(configured);
    }
}
