package io.fettle.domain.usage.signal;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Measurement;
import io.fettle.domain.catalog.SeveritySignal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Sums up a signal's values as they come, so that any number of them take one place among the events that wait for a
 * meter. Each value stands until the next, or until its hold runs out.
 *
 * @param days the time that values have covered since the last event of another kind, up to {@code countedTo}
 */
public record Gauge(Measurement last, Bands days, Instant countedTo) {
    /** @param before absent at the first value */
    public static Gauge reading(@Nullable Gauge before, SeveritySignal setting, double value, Instant time) {
        return new Gauge(
                new Measurement(
                        setting.signal(),
                        value,
                        setting.mapping().severityAt(value),
                        time,
                        Days.after(time, setting.holdDays())),
                before == null ? Bands.NONE : before.dutyTo(time).days(),
                time);
    }

    public Duty dutyTo(Instant time) {
        boolean stands = !time.isAfter(last.heldUntil());
        return new Duty(
                days.with(Days.between(countedTo, stands ? time : last.heldUntil()), last.severity()),
                stands ? Double.valueOf(last.severity()) : null);
    }

    /** This gauge once its duty up to then has been handed on. */
    public Gauge emptiedAt(Instant time) {
        return new Gauge(last, Bands.NONE, time);
    }
}
