package io.fettle.model.ageing;

import io.fettle.model.lifetime.Lifetime;

/**
 * The one calculation of how usage wears an asset. At severity z the hazard is z·h, and a change of severity keeps
 * the cumulative hazard continuous (Schutz, section 2).
 */
public final class Ageing {
    private Ageing() {}

    /** The same wear seen at a severity z: the ν with z·H(ν) = H(virtualAge). */
    public static double functionalAge(Lifetime lifetime, double virtualAge, double severity) {
        return severity == 1 ? virtualAge : lifetime.ageWithHazardTimes(1 / severity, virtualAge);
    }

    /** The state after {@code usage} more at a constant severity. */
    public static AssetState run(Lifetime lifetime, AssetState state, double usage, double severity) {
        if (usage == 0) {
            return state;
        }
        double functional = functionalAge(lifetime, state.virtualAge(), severity) + usage;
        double virtual = severity == 1 ? functional : lifetime.ageWithHazardTimes(severity, functional);
        return new AssetState(
                state.age() + usage,
                virtual,
                state.sincePm() + usage,
                state.hazardOffset(),
                state.riskFactor(),
                state.gainedSinceAction() + Math.max(0, virtual - state.virtualAge()));
    }

    /** riskFactor · z · (H(ν + usage) − H(ν) + hazardOffset · usage), with minimal repairs. */
    public static double expectedFailures(Lifetime lifetime, AssetState state, double usage, double severity) {
        double functional = functionalAge(lifetime, state.virtualAge(), severity);
        double wear = lifetime.cumulativeHazard(functional + usage) - lifetime.cumulativeHazard(functional);
        return state.riskFactor() * severity * (wear + state.hazardOffset() * usage);
    }
}
