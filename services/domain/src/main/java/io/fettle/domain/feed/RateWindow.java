package io.fettle.domain.feed;

import io.fettle.common.text.Figures;
import io.fettle.common.time.Days;
import java.util.Map;

/**
 * The stretch of operating hours over which a total's next rate is taken.
 *
 * @param from where it began
 * @param rates those of the window that ended there, which a repeat of that snapshot gives again
 */
public record RateWindow(Reading.Total from, Map<String, Double> rates) {

    /** Makers round to a litre or a tenth of an hour, and a shorter window would be mostly that. */
    private static final double LEAST_HOURS = 2;

    /** A total that is stamped further from its hours is stale. */
    private static final double MOST_SKEW_HOURS = 1;

    /** What the machine may have run between the two stamps is then at most a tenth of the window. */
    private static final double HOURS_A_SKEW = 10;

    /** For rounding in the totals. */
    private static final double SLACK_HOURS = 1;

    /** Beyond the largest mining trucks: the counter has jumped. */
    private static final double MOST_LITRES_AN_HOUR = 1500;

    /** A total of 0 is how makers say that they do not count it. */
    static boolean isUsable(Reading.Total total) {
        return total.value() > 0 && skewOf(total) <= MOST_SKEW_HOURS;
    }

    /** It stays as it is for a snapshot that is old or too near, and starts again with no rate where a counter was reset or has jumped. */
    RateWindow after(Reading.Total to) {
        if (!to.time().isAfter(from.time())) {
            return this;
        }
        double hours = to.hours() - from.hours();
        double gain = to.value() - from.value();
        if (hours < 0 || gain < 0 || hours > 24 * Days.between(from.time(), to.time()) + SLACK_HOURS) {
            return new RateWindow(to, Map.of());
        }
        double skew = skewOf(from) + skewOf(to);
        return hours < LEAST_HOURS + HOURS_A_SKEW * skew ? this : new RateWindow(to, ratesOf(to, gain, hours, skew));
    }

    private static Map<String, Double> ratesOf(Reading.Total to, double gain, double hours, double skew) {
        double rate = gain / hours;
        if (to.counter() == Reading.Total.Counter.IDLE_HOURS) {
            return gain > hours + skew + SLACK_HOURS ? Map.of() : Map.of("idle-share", percent(rate));
        }
        if (gain == 0 || rate > MOST_LITRES_AN_HOUR) {
            return Map.of();
        }
        double litres = Figures.significant(rate, 4);
        Double full = to.fullLoad();
        return full == null
                ? Map.of("fuel-rate", litres)
                : Map.of("fuel-rate", litres, "engine-load", percent(rate / full));
    }

    private static double percent(double share) {
        return Math.rint(1000 * Math.min(1, share)) / 10;
    }

    private static double skewOf(Reading.Total total) {
        return 24 * Math.abs(Days.between(total.time(), total.countedAt()));
    }
}
