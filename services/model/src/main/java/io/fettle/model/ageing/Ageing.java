package io.fettle.model.ageing;

import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Wear;

/**
 * The one calculation of how usage wears an asset. At severity z the hazard is z·h, and a change of severity keeps
 * the cumulative hazard continuous (Schutz, section 2).
 */
public final class Ageing {
    private Ageing() {}

    /** The same wear seen at a severity z: the ν with z·H(ν) = H(virtualAge). */
    public static double functionalAge(Wear lifetime, double virtualAge, double severity) {
        return severity == 1 ? virtualAge : lifetime.ageWithHazardTimes(1 / severity, virtualAge);
    }

    /** Goes to the functional age, runs for {@code usage}, and comes back. */
    public static double virtualAgeAfter(Wear lifetime, double virtualAge, double usage, double severity) {
        double functional = functionalAge(lifetime, virtualAge, severity) + usage;
        return severity == 1 ? functional : Math.max(virtualAge, lifetime.ageWithHazardTimes(severity, functional));
    }

    /** The state after {@code usage} more at a constant severity. */
    public static AssetState run(Lifetime lifetime, AssetState state, double usage, double severity) {
        if (usage == 0) {
            return state;
        }
        double virtual = virtualAgeAfter(lifetime, state.virtualAge(), usage, severity);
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

    /** The same between two states of one run, whose virtual ages already hold the severity. */
    public static double failuresBetween(Hazards law, AssetState start, AssetState end, double severity) {
        double before = law.cumulativeHazard(start.virtualAge());
        double wear = law.cumulativeHazard(end.virtualAge()) - before;
        return start.riskFactor() * (wear + severity * start.hazardOffset() * (end.age() - start.age()));
    }

    /** The same where only a share of the PMs work: for the rest, the hazard follows the plain age (Jung, Park and Yum). */
    public static double expectedFailures(
            Lifetime lifetime, AssetState state, double usage, double severity, double working) {
        double maintained = expectedFailures(lifetime, state, usage, severity);
        if (working == 1) {
            return maintained;
        }
        double byAge = lifetime.cumulativeHazard(state.age() + usage) - lifetime.cumulativeHazard(state.age());
        return working * maintained + (1 - working) * state.riskFactor() * severity * byAge;
    }

    /** The rate at which those failures come, in that state. */
    public static double intensity(Hazards law, AssetState state, double severity, double working) {
        double maintained =
                state.hazardOffset() + law.hazard(functionalAge(law.lifetime(), state.virtualAge(), severity));
        return state.riskFactor()
                * severity
                * (working == 1 ? maintained : working * maintained + (1 - working) * law.hazard(state.age()));
    }
}
