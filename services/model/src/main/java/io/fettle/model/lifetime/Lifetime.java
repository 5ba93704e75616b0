package io.fettle.model.lifetime;

/** A failure law, with ages in the usage unit of its class. */
public sealed interface Lifetime permits Weibull, Gamma, TruncatedLogistic {
    double shape();

    double scale();

    /** h(age). */
    double hazard(double age);

    /** H(age), computed directly so that both tails keep their precision. */
    double cumulativeHazard(double age);

    /** h(∞), which may be infinite. */
    double limitingHazard();

    /** The age u with H(u) = factor · H(age). */
    double ageWithHazardTimes(double factor, double age);

    /** Whether the hazard rises with age. In all three families it does exactly when the shape is above 1. */
    default boolean wearsOut() {
        return shape() > 1;
    }
}
