package io.fettle.model.lifetime;

/** The part of a failure law that ageing needs. */
public interface Wear {
    /** H(age), computed directly so that both tails keep their precision. */
    double cumulativeHazard(double age);

    /** The age u with H(u) = factor · H(age). */
    double ageWithHazardTimes(double factor, double age);
}
