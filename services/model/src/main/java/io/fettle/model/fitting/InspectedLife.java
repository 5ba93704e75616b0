package io.fettle.model.fitting;

import io.fettle.model.Require;
import io.fettle.model.lifetime.Lifetime;

/**
 * Like units, each with one life, of which some failed between two inspections.
 *
 * @param entry the age at which observation began
 * @param working the last age at which they were seen working
 * @param failed the age at which they were found failed: equal to {@code working} where it is known exactly, and infinite where they never were
 * @param severity of their whole life
 */
public record InspectedLife(double entry, double working, double failed, double severity, int count) {
    public InspectedLife {
        Require.notNegative("after", working);
        Require.between("entry", entry, 0, working);
        Require.between("time", failed, working, Double.POSITIVE_INFINITY);
        Require.severity("severity", severity);
        Require.between("count", count, 1, Integer.MAX_VALUE);
    }

    public boolean hasFailed() {
        return failed < Double.POSITIVE_INFINITY;
    }

    /** Of one of them, given that it reached its entry: S(working) − S(failed), or the density where the two are one. */
    double logLikelihood(Lifetime law) {
        double worn = severity * law.cumulativeHazard(working);
        double survived = severity * law.cumulativeHazard(entry) - worn;
        if (!hasFailed()) {
            return survived;
        }
        return survived
                + (failed == working
                        ? Math.log(severity * law.hazard(failed))
                        : Math.log(-Math.expm1(worn - severity * law.cumulativeHazard(failed))));
    }
}
