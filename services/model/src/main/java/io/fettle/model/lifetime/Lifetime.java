package io.fettle.model.lifetime;

import io.fettle.model.numerics.Roots;

/** A failure law, with ages in the usage unit of its class. */
public sealed interface Lifetime extends Wear
        permits Weibull, Gamma, TruncatedLogistic, Gompertz, Lognormal, LogLogistic {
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

    /** Whether the hazard rises from new. A Gompertz or lognormal one always does, and any other exactly when the shape is above 1. */
    default boolean wearsOut() {
        return shape() > 1;
    }

    /** The age at which the hazard stops rising: 0 where it never does rise, and infinite where it always does. */
    default double risesUntil() {
        return wearsOut() ? Double.POSITIVE_INFINITY : 0;
    }

    /** Whether the hazard rises, and then falls. Doing nothing for ever then looks free, but only at ages that no machine reaches. */
    default boolean peaks() {
        return wearsOut() && limitingHazard() == 0;
    }

    /** Whether the hazard still rises when a fifth of the units have failed, and not only in their first hours. */
    default boolean wearsOutInService() {
        return peaks() ? cumulativeHazard(risesUntil()) > -Math.log(0.8) : wearsOut();
    }
}
