package io.fettle.model.policy;

import io.fettle.model.Require;

/**
 * A stretch of work.
 *
 * @param duration its usage
 * @param room the longest PM that fits in the gap before it; negative where that gap takes none
 */
public record Mission(double duration, double severity, double room) {
    public static final double NO_ROOM = -1;

    public Mission {
        Require.notNegative("duration", duration);
        Require.severity("severity", severity);
        Require.between("room", room, NO_ROOM, Double.POSITIVE_INFINITY);
    }

    /** A mission with all the time in the world before it. */
    public static Mission of(double duration, double severity) {
        return new Mission(duration, severity, Double.POSITIVE_INFINITY);
    }
}
