package io.fettle.simulator.strategy;

import io.fettle.common.time.Days;
import java.time.Instant;
import java.time.ZoneOffset;

/** The calendar of a trial. It is always the same, so that a seed always gives the same result. */
final class Months {
    static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    private Months() {}

    /** The day on which the month of that number, from 0, begins. */
    static double startOf(int month) {
        return dayOf(START.atOffset(ZoneOffset.UTC).plusMonths(month).toInstant());
    }

    static double dayOf(Instant time) {
        return Days.between(START, time);
    }

    static Instant timeOf(double day) {
        return Days.after(START, day);
    }
}
