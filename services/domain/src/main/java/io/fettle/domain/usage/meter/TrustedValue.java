package io.fettle.domain.usage.meter;

import io.fettle.common.time.Days;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The end of a run of meter values that agree.
 *
 * @param reading the last, with the best origin that its value has had
 * @param since when the meter first showed that value
 */
public record TrustedValue(MeterReading reading, Instant since, MeterHabit habit) {
    /** @param before absent at the start of a run */
    public static TrustedValue after(@Nullable TrustedValue before, MeterReading next) {
        if (before == null) {
            return new TrustedValue(next, next.time(), MeterHabit.UNKNOWN);
        }
        if (next.value() != before.value()) {
            return new TrustedValue(
                    next,
                    next.time(),
                    before.habit.with(next.value() - before.value(), Days.between(before.since, next.time())));
        }
        MeterReading.Origin origin = before.reading.origin();
        return new TrustedValue(
                origin.compareTo(next.origin()) > 0 ? new MeterReading(next.time(), next.value(), origin) : next,
                before.since,
                before.habit);
    }

    public double value() {
        return reading.value();
    }

    /** Whether the meter showed this value at an earlier time too. */
    boolean standsStill() {
        return since.isBefore(reading.time());
    }
}
