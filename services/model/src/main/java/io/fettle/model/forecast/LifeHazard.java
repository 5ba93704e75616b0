package io.fettle.model.forecast;

import io.fettle.model.lifetime.Wear;
import io.fettle.model.policy.FailureMix;
import java.util.function.DoubleUnaryOperator;

/**
 * The failures of one life that a major failure ends, by its usage.
 *
 * @param weight multiplies the law's hazard
 * @param worn the functional age at which it began
 */
record LifeHazard(Wear wear, FailureMix mix, double weight, double worn) {
    /** The chance of reaching a usage without a major failure. */
    DoubleUnaryOperator survival() {
        if (mix.share().varies()) {
            return usage -> Math.exp(-between(0, usage).majors());
        }
        double majors = mix.share().at(0) * weight;
        double before = wear.cumulativeHazard(worn);
        return usage -> Math.exp(-majors * (wear.cumulativeHazard(worn + Math.max(0, usage)) - before));
    }

    /** What a life that has reached the first usage can expect until the second, given that it may end on the way. */
    FailureMix.Expected whileItLasts(double from, double to) {
        FailureMix.Expected all = between(from, to);
        return all.majors() > 0 ? all.times(-Math.expm1(-all.majors()) / all.majors()) : all;
    }

    private FailureMix.Expected between(double from, double to) {
        return mix.between(wear, worn + from, worn + to, 0).times(weight);
    }
}
