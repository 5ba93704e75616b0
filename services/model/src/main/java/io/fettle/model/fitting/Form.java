package io.fettle.model.fitting;

import io.fettle.model.ageing.PmEffect;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Gamma;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.TruncatedLogistic;
import io.fettle.model.lifetime.Weibull;
import org.jspecify.annotations.Nullable;

/** The kind of model to fit, without its numbers. */
public record Form(Family family, RepairEffect repair, Pm pm) {
    public enum Family {
        WEIBULL(100),
        GAMMA(1000),
        TRUNCATED_LOGISTIC(1e12);

        /** A likelihood that still rises here has no finite maximum that matters. */
        final double steepest;

        Family(double steepest) {
            this.steepest = steepest;
        }

        public static Family of(Lifetime lifetime) {
            return lifetime instanceof Weibull ? WEIBULL : lifetime instanceof Gamma ? GAMMA : TRUNCATED_LOGISTIC;
        }

        /** Null for a family in which a multiple of a hazard is not one of the family. */
        @Nullable
        FreeHazard freeHazard(Spans spans) {
            return this == WEIBULL ? new PowerHazard(spans) : null;
        }

        Lifetime of(double shape, double scale) {
            return switch (this) {
                case WEIBULL -> new Weibull(shape, scale);
                case GAMMA -> new Gamma(shape, scale);
                case TRUNCATED_LOGISTIC -> new TruncatedLogistic(shape, scale);
            };
        }
    }

    public enum Pm {
        PERFECT,
        KIJIMA_1,
        KIJIMA_2;

        PmEffect of(double effectiveness) {
            return switch (this) {
                case PERFECT -> new PmEffect.Perfect();
                case KIJIMA_1 -> new PmEffect.Kijima1(effectiveness);
                case KIJIMA_2 -> new PmEffect.Kijima2(effectiveness);
            };
        }
    }

    public boolean fitsRepairs() {
        return repair != RepairEffect.MINIMAL;
    }

    public boolean fitsPms() {
        return pm != Pm.PERFECT;
    }

    int parameters() {
        return 2 + (fitsRepairs() ? 1 : 0) + (fitsPms() ? 1 : 0);
    }
}
