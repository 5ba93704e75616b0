package io.fettle.model.fitting;

import io.fettle.model.lifetime.Lifetime;

/** A family that holds every multiple of its hazards. One parameter is searched for, and the level follows. */
interface FreeHazard extends BaseHazard {
    @Override
    default boolean hasFreeLevel() {
        return true;
    }

    double parameterOf(Lifetime law);

    /** The law whose hazard is this one's times exp(logLevel). In logarithms, since it may be far out of range. */
    double[] logShapeAndScale(double parameter, double logLevel);
}
