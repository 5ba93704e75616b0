package io.fettle.domain.usage.signal;

import org.jspecify.annotations.Nullable;

/**
 * What a signal said between two events of other kinds, before the usage between them is known.
 *
 * @param days the time that it covered
 * @param atEnd the severity that stood at the second event, if any did
 * @param valueAtEnd the value that did, in its place, where the signal's effect is learned
 */
public record SignalSummary(
        SeverityBands days,
        @Nullable Double atEnd,
        @Nullable Double valueAtEnd) {
    public static final SignalSummary UNMEASURED = new SignalSummary(SeverityBands.NONE, null, null);

    public SignalSummary then(SignalSummary next) {
        return new SignalSummary(days.with(next.days, 1), next.atEnd, next.valueAtEnd);
    }

    /**
     * The usage at each measured severity, for each unit that was gained in a span of days. A device is mostly silent
     * because its engine is off, so the covered time takes as much as it can hold.
     *
     * @param mostPerDay infinite where that is not known; usage is then spread evenly
     */
    public SeverityBands shares(double span, double usage, double mostPerDay) {
        double covered = days.total();
        if (covered == 0 && span <= 0 && valueAtEnd != null) {
            return SeverityBands.NONE.withValue(1, valueAtEnd);
        }
        if (covered == 0) {
            return span > 0 || atEnd == null ? SeverityBands.NONE : SeverityBands.NONE.with(1, atEnd);
        }
        double room = Double.isFinite(mostPerDay) ? mostPerDay * covered / usage : 0;
        return SeverityBands.NONE.with(days, Math.min(1, Math.max(covered / span, room)) / covered);
    }
}
