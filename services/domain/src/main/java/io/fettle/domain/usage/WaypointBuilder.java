package io.fettle.domain.usage;

import io.fettle.common.time.Days;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Waypoint}s of the main meter. It keeps nothing, so a track has no part for it. */
record WaypointBuilder(Consumer<Waypoint> waypoints) {
    /** What a waypoint marks a change of. */
    record Status(String classId, @Nullable String depot, boolean retired, boolean down) {
        Waypoint placeAt(Instant time, double usage) {
            return retired
                    ? Waypoint.of(Waypoint.Kind.RETIRED, time, usage)
                    : new Waypoint(Waypoint.Kind.PLACED, time, usage, classId, depot);
        }
    }

    void opened(Status first, Instant time, double usage) {
        waypoints.accept(first.placeAt(time, usage));
    }

    /** Of the months that begin between two events, the first and the last say all. */
    void ran(Instant from, double usageFrom, Instant to, double usageTo, ZoneId zone) {
        YearMonth first = YearMonth.from(from.atZone(zone)).plusMonths(1);
        YearMonth last = YearMonth.from(to.atZone(zone));
        if (!first.isAfter(last)) {
            for (YearMonth month : first.equals(last) ? List.of(first) : List.of(first, last)) {
                Instant start = month.atDay(1).atStartOfDay(zone).toInstant();
                double share = Days.between(from, start) / Days.between(from, to);
                waypoints.accept(Waypoint.of(Waypoint.Kind.MONTH, start, usageFrom + share * (usageTo - usageFrom)));
            }
        }
    }

    void changed(Status before, Status after, Instant time, double usage) {
        Waypoint place = after.placeAt(time, usage);
        if (!place.equals(before.placeAt(time, usage))) {
            waypoints.accept(place);
        }
        if (before.down() != after.down()) {
            waypoints.accept(Waypoint.of(after.down() ? Waypoint.Kind.DOWN : Waypoint.Kind.UP, time, usage));
        }
    }
}
