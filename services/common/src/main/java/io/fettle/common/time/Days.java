package io.fettle.common.time;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Spans of time as fractions of days. */
public final class Days {
    private static final double MICROS = 86_400e6;

    private Days() {}

    public static double between(Instant from, Instant to) {
        return ((to.getEpochSecond() - from.getEpochSecond()) * 1e6 + (to.getNano() - from.getNano()) / 1e3) / MICROS;
    }

    public static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }

    public static Instant after(Instant from, double days) {
        return from.plus(Math.round(days * MICROS), ChronoUnit.MICROS);
    }
}
