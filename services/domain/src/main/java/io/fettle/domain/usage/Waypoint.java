package io.fettle.domain.usage;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A point of a history that reports need and steps do not hold. Like a step, it follows from the events alone.
 *
 * @param usage on the main meter. It rises evenly between two waypoints, as far as whole months are concerned
 */
public record Waypoint(
        Kind kind,
        Instant time,
        double usage,
        @Nullable String classId,
        @Nullable String depot) {
    public enum Kind {
        /** A month begins, in the time zone that the class had when this was derived. */
        MONTH,
        /** The asset is in that class and depot from here on. */
        PLACED,
        RETIRED,
        /** A failure keeps it from working. */
        DOWN,
        UP,
        /** A fault code keeps it from working. Faults know no usage, so this and the next have none. */
        FAULT_DOWN,
        FAULT_UP
    }

    public static Waypoint of(Kind kind, Instant time, double usage) {
        return new Waypoint(kind, time, usage, null, null);
    }
}
