package io.fettle.domain.asset;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.ClassSpec;
import java.time.Instant;

/**
 * The values of a duty signal over an asset's recent usage, from which any mapping gives its present and its usual
 * severity. Old usage fades exponentially with time.
 *
 * @param usage all that has not faded from the usual values, measured or not
 * @param stated the mean stated severity over that
 */
public record RecentDuty(
        String signal, Instant since, Instant asOf, double usage, double stated, ValueBands usual, ValueBands lately) {

    /** The mean age of what is left is then that of a pace's 90 days. */
    private static final double USUAL_DAYS = 45;

    /** A signal's first few values do not tell how hard an asset usually works. */
    private static final double TELLING_DAYS = 2;

    /** They are written with every reading, and serve only means. */
    private static final int MOST_BANDS = 5;

    public static RecentDuty starting(String signal, Instant time) {
        return new RecentDuty(signal, time, time, 0, 1, ValueBands.NONE, ValueBands.NONE);
    }

    /** @param shares of the gained usage, at each value */
    public RecentDuty with(Instant time, double gained, ValueBands shares, double statedNow, double fadingDays) {
        double days = Days.between(asOf, time);
        double kept = StrictMath.exp(-days / USUAL_DAYS);
        double sum = kept * usage + gained;
        return new RecentDuty(
                signal,
                since,
                time,
                sum,
                stated + (statedNow - stated) * (gained / sum),
                usual.faded(kept).with(shares, gained, MOST_BANDS),
                lately.faded(StrictMath.exp(-days / fadingDays)).with(shares, gained, MOST_BANDS));
    }

    public double usualSeverity(ClassSpec spec) {
        return Days.between(since, asOf) < TELLING_DAYS
                ? stated
                : stated + usual.sum(value -> spec.severityAt(value, stated) - stated) / usage;
    }

    public double severityLately(ClassSpec spec, double statedNow) {
        return lately.bands().isEmpty()
                ? statedNow
                : statedNow + lately.sum(value -> spec.severityAt(value, statedNow) - statedNow) / lately.total();
    }
}
