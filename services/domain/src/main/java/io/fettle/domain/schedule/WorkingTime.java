package io.fettle.domain.schedule;

import io.fettle.common.time.Days;
import io.fettle.domain.depot.DepotSpec;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;

/** A depot's slots over the days that are scheduled. Times are days from now. */
final class WorkingTime {
    private static final double SLOT_DAYS = DepotSpec.SLOT.toSeconds() / 86_400.0;

    private final List<Instant> starts;
    private final double[] days;

    /** For each slot, how often the depot has closed before it. */
    private final int[] closings;

    WorkingTime(DepotSpec depot, Instant now, Instant end) {
        starts = depot.slotsFrom(now).takeWhile(end::isAfter).toList();
        days = starts.stream().mapToDouble(start -> Days.between(now, start)).toArray();
        closings = new int[days.length];
        for (int slot = 1; slot < days.length; slot++) {
            closings[slot] = closings[slot - 1] + (days[slot] - days[slot - 1] > 1.0 / 6 ? 1 : 0);
        }
    }

    int slots() {
        return days.length;
    }

    Instant start(int slot) {
        return starts.get(slot);
    }

    Instant end(int slot, int length) {
        return starts.get(slot + length - 1).plus(DepotSpec.SLOT);
    }

    double startDay(int slot) {
        return days[slot];
    }

    double endDay(int slot, int length) {
        return days[slot + length - 1] + SLOT_DAYS;
    }

    /** How long a job would lie still while the depot is closed. */
    double idleDays(int slot, int length) {
        return Math.max(0, endDay(slot, length) - startDay(slot) - length * SLOT_DAYS);
    }

    /** The nights that a job would stay in its bay; a break for lunch is none. */
    int nights(int slot, int length) {
        return closings[slot + length - 1] - closings[slot];
    }

    /** The first slot that starts then or later, which is one past the last if none does. */
    int firstFrom(Instant time) {
        int found = Collections.binarySearch(starts, time);
        return found < 0 ? -found - 1 : found;
    }

    OptionalInt startingAt(Instant time) {
        int found = Collections.binarySearch(starts, time);
        return found < 0 ? OptionalInt.empty() : OptionalInt.of(found);
    }
}
