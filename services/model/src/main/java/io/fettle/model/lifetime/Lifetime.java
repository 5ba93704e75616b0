package io.fettle.model.lifetime;

import io.fettle.model.numerics.Roots;

/** A failure law, with ages in the usage unit of its class. */
public sealed interface Lifetime extends Wear permits Weibull, Gamma, TruncatedLogistic, Gompertz {
    double shape();

    double scale();

    /** h(age). */
    double hazard(double age);

    /** h(∞), which may be infinite. */
    double limitingHazard();

    Lifetime withScale(double other);

    /** The age at which H reaches that many expected failures. */
    default double ageOfHazard(double failures) {
        return Roots.ofRising(age -> Math.min(2, cumulativeHazard(age) / failures) - 1, scale());
    }

    /** This law, or a close stand-in that is quick between those ages, for a search that prices its result exactly afterwards. */
    default Wear quickBetween(double youngest, double oldest) {
        return this;
    }

    /** Whether the hazard rises with age. In all families but Gompertz it does exactly when the shape is above 1. */
    default boolean wearsOut() {
        return shape() > 1;
    }
}
