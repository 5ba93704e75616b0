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
 * @param learned whether the signal's effect is, so that its values are summed up and not their severities
 */
public record SignalAccumulator(Measurement last, boolean learned, SeverityBands days, Instant countedTo) {
    /** @param before absent at the first value */
    public static SignalAccumulator reading(
            @Nullable SignalAccumulator before, SeveritySignal setting, double value, Instant time) {

        return new SignalAccumulator(
                new Measurement(
                        setting.signal(),
                        value,
                        setting.asTracked().mapping().severityAt(value),
                        time,
                        Days.after(time, setting.holdDays())),
                setting.isLearned(),
                before == null ? SeverityBands.NONE : before.dutyTo(time).days(),
                time);
    }

    public SignalSummary dutyTo(Instant time) {
        boolean stands = !time.isAfter(last.heldUntil());
        double covered = Days.between(countedTo, stands ? time : last.heldUntil());
        return learned
                ? new SignalSummary(
                        days.withValue(covered, last.value()), null, stands ? Double.valueOf(last.value()) : null)
                : new SignalSummary(
                        days.with(covered, last.severity()), stands ? Double.valueOf(last.severity()) : null, null);
    }

    /** This sum once its summary up to then has been handed on. */
    public SignalAccumulator emptiedAt(Instant time) {
        return new SignalAccumulator(last, learned, SeverityBands.NONE, time);
    }
}
