package io.fettle.model.fitting;

import io.fettle.model.PublicName;
import io.fettle.model.Require;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Gamma;
import io.fettle.model.lifetime.Gompertz;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.LogLogistic;
import io.fettle.model.lifetime.Lognormal;
import io.fettle.model.lifetime.TruncatedLogistic;
import io.fettle.model.lifetime.Weibull;
import org.jspecify.annotations.Nullable;

/** The kind of model to fit, without its numbers. */
public record Form(Family family, RepairEffect repair, Pm pm) {
    public enum Family {
        WEIBULL(0.05, 100, FreeLevel.POWER),
        GAMMA(0.05, 1000, null),
        TRUNCATED_LOGISTIC(0.05, 1e12, null),
        GOMPERTZ(1e-100, 1e12, FreeLevel.EXPONENTIAL),
        LOGNORMAL(0.005, 20, null),
        LOG_LOGISTIC(0.05, 200, null);

        /** A likelihood that still rises at either of these shapes has no finite maximum that matters. */
        final double flattest;

        final double steepest;

        /** Null where a multiple of one of its hazards is not of the family. */
        final @Nullable FreeLevel free;

        Family(double flattest, double steepest, @Nullable FreeLevel free) {
            this.flattest = flattest;
            this.steepest = steepest;
            this.free = free;
        }

        public static Family of(Lifetime lifetime) {
            return PublicName.parse(Family.class, "family", PublicName.of(lifetime.getClass()));
        }

        Lifetime of(double shape, double scale) {
            return switch (this) {
                case WEIBULL -> new Weibull(shape, scale);
                case GAMMA -> new Gamma(shape, scale);
                case TRUNCATED_LOGISTIC -> new TruncatedLogistic(shape, scale);
                case GOMPERTZ -> new Gompertz(shape, scale);
                case LOGNORMAL -> new Lognormal(shape, scale);
                case LOG_LOGISTIC -> new LogLogistic(shape, scale);
            };
        }

        /** The law of that shape which expects so many failures by that age. */
        public Lifetime reaching(double shape, double age, double failures) {
            Lifetime unit = of(shape, 1);
            return unit.withScale(age / unit.ageOfHazard(failures));
        }

        /** From the logs of the shape and the scale. A shape on its bound stays there, despite rounding. */
        Lifetime ofLogs(double[] logs) {
            double shape = Math.exp(logs[0]);
            return of(Math.abs(shape / flattest - 1) < 1e-9 ? flattest : shape, Math.exp(logs[1]));
        }

        double[] lowestLogs() {
            return new double[] {Math.log(flattest), Math.log(1e-9)};
        }

        double[] highestLogs() {
            return new double[] {Math.log(steepest), Math.log(Require.LARGEST)};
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
