package io.fettle.model.fitting;

import io.fettle.model.Require;

/**
 * One line of an asset's history.
 *
 * @param time its usage since it was first new, which no PM or replacement restarts
 * @param severity that of the usage since the entry before
 */
public record Observation(double time, Kind kind, double severity) {
    /** In the order in which entries with one time take effect. */
    public enum Kind {
        /** Observation begins, for an asset that enters late. */
        START,
        FAILURE,
        PM,
        REPLACEMENT,
        /** Observation stops. */
        END
    }

    public Observation {
        Require.notNegative("time", time);
        Require.severity("severity", severity);
    }
}
