package io.fettle.domain.asset;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Doubted values that go on steadily among themselves, as those of a new meter would. It holds the swap that would explain them.
 *
 * @param meterId absent for the main meter
 * @param time that of the first of them
 * @param oldMeter the last trusted value before it
 * @param meter the first of them
 */
public record MeterRestart(@Nullable String meterId, Instant time, double oldMeter, double meter) {
    public MeterRestart on(String further) {
        return new MeterRestart(further, time, oldMeter, meter);
    }
}
