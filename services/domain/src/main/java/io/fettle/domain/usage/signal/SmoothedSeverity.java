package io.fettle.domain.usage.signal;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.RecentDuty;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The measured severity without its noise: a mean over usage, in which old usage fades exponentially with time.
 *
 * @param weight the usage that has not faded by {@code asOf}
 * @param level the mean as it is reported, which stays put until the mean has left it by 5%
 * @param values in place of all that, where the signal's effect is learned
 */
public record SmoothedSeverity(
        Instant asOf,
        double weight,
        double mean,
        double level,
        @Nullable RecentDuty values) {
    private static final double DEAD_BAND = 1.05;

    public static SmoothedSeverity first(Instant time, double usage, double severity) {
        return new SmoothedSeverity(time, usage, severity, severity, null);
    }

    public static SmoothedSeverity of(RecentDuty values) {
        return new SmoothedSeverity(values.asOf(), 0, 1, 1, values);
    }

    public SmoothedSeverity with(Instant time, double usage, double severity, double fadingDays) {
        double sum = weight * StrictMath.exp(-Days.between(asOf, time) / fadingDays) + usage;
        double next = mean + (severity - mean) * (usage / sum);
        return new SmoothedSeverity(
                time, sum, next, next > level * DEAD_BAND || next < level / DEAD_BAND ? next : level, null);
    }
}
